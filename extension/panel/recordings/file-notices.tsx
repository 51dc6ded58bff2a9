import type { ReactElement } from 'react'
import { formatTime } from '../../../analysis/format.ts'
import { Icon, IconButton } from '../components/controls/icon.tsx'
import { usePanel, usePanelState } from '../state/panel-context.ts'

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
        <div className={`notice file-notice file-news ${news.kind === 'failed' ? 'bad' : 'plain'}`}>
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
