import { useRef, type DragEvent, type ReactElement } from 'react'
import { formatTime } from '../components/format.ts'
import { Icon, IconButton } from '../components/icon.tsx'
import { usePanel, usePanelState, useShown } from '../state/panel-context.ts'
import type { FileActions } from './file-actions.ts'

/** Export and Import, for the toolbar. */
export function FileButtons(): ReactElement {
  const { files } = usePanel()
  const input = useRef<HTMLInputElement>(null)
  const obstacle = useShown() ? undefined : 'there is nothing to export yet'
  return (
    <span className="file-buttons">
      <IconButton icon="import" label="Import" onClick={() => input.current?.click()} />
      <IconButton icon="export" label="Export" obstacle={obstacle} onClick={() => void files.export(true)} />
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          const [file] = target.files ?? []
          if (file) void files.import(file)
          // Or choosing the same file again would do nothing.
          target.value = ''
        }}
      />
    </span>
  )
}

/** The props that make an element take a dropped file. */
export function dropTarget(files: FileActions): Record<'onDragOver' | 'onDrop', (event: DragEvent) => void> {
  const claim = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    event.stopPropagation()
  }
  return {
    onDragOver: claim,
    onDrop(event) {
      claim(event)
      const [file] = event.dataTransfer.files
      if (file) void files.import(file)
    },
  }
}

/** Marks a recording as one, and says how an export or import is going. */
export function FileNotices(): ReactElement {
  const { files } = usePanel()
  const recording = usePanelState((state) => state.recording)
  const news = usePanelState((state) => state.fileNews)
  return (
    <>
      {recording && (
        <section className="notice file-notice recording" aria-label="Recording">
          <Icon name="import" />
          <span className="clip spacer" title={`${recording.header.app.name} at ${recording.header.app.url}`}>
            <b>Recording</b> {recording.name}, exported{' '}
            {new Date(recording.header.exportedAt).toLocaleDateString()}{' '}
            {formatTime(recording.header.exportedAt).slice(0, 5)}
          </span>
          <button type="button" className="button" onClick={() => files.closeRecording()}>
            Back to the live log
          </button>
        </section>
      )}
      {news && (
        <div className={`notice file-notice ${news.kind === 'failed' ? 'bad' : 'plain'}`}>
          <p className="spacer" role={news.kind === 'failed' ? 'alert' : 'status'} aria-label="File">
            {news.text}{' '}
            {news.kind === 'saved' && news.isMasked && (
              <button type="button" className="link" onClick={() => void files.export(false)}>
                Export without masking
              </button>
            )}
          </p>
          {news.kind === 'busy' && <progress aria-label="Progress of the file" value={news.share} />}
          <IconButton
            icon="cross"
            label={news.kind === 'busy' ? 'Cancel' : 'Dismiss'}
            onClick={() => files.dismiss()}
          />
        </div>
      )}
    </>
  )
}
