import { useRef, type DragEvent, type ReactElement } from 'react'
import { formatTime } from '../../../analysis/format.ts'
import { Button, LinkButton } from '../components/controls/buttons.tsx'
import { Icon, IconButton } from '../components/controls/icon.tsx'
import { usePanel, usePanelState, useShown } from '../state/panel-context.ts'
import type { FileActions } from './file-actions.ts'

export function FileButtons(): ReactElement {
  const { files } = usePanel()
  const input = useRef<HTMLInputElement>(null)
  const disabledReason = useShown() ? undefined : 'there is nothing to export yet'
  return (
    <span className="file-buttons">
      <IconButton icon="import" label="Import" onClick={() => input.current?.click()} />
      <IconButton
        icon="export"
        label="Export"
        disabledReason={disabledReason}
        onClick={() => void files.export(true)}
      />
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

export function FileNotices(): ReactElement {
  const { files, host } = usePanel()
  const recording = usePanelState((state) => state.recording)
  const status = usePanelState((state) => state.fileStatus)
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
          {!host.recording && <Button onClick={() => files.closeRecording()}>Back to the live log</Button>}
        </section>
      )}
      {status && (
        <div className={`notice file-notice file-news ${status.kind === 'failed' ? 'bad' : 'plain'}`}>
          <p className="spacer" role={status.kind === 'failed' ? 'alert' : 'status'} aria-label="File">
            {status.text}{' '}
            {status.kind === 'saved' && status.isMasked && (
              <LinkButton onClick={() => void files.export(false)}>Export without masking</LinkButton>
            )}
          </p>
          {status.kind === 'busy' && <progress aria-label="Progress of the file" value={status.share} />}
          <IconButton
            icon="cross"
            label={status.kind === 'busy' ? 'Cancel' : 'Dismiss'}
            onClick={() => files.dismiss()}
          />
        </div>
      )}
    </>
  )
}
