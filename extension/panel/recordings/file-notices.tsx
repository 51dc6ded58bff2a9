import type { ReactElement } from 'react'
import { formatTime } from '../../../analysis/format.ts'
import { Icon, IconButton } from '../components/controls/icon.tsx'
import { usePanel, usePanelState } from '../state/panel-context.ts'

/** Marks a recording as one, and says how an export or import is going. */
export function FileNotices(): ReactElement {
  const { files } = usePanel()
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
          <button type="button" className="button" onClick={() => files.closeRecording()}>
            Back to the live log
          </button>
        </section>
      )}
      {status && (
        <div className={`notice file-notice file-news ${status.kind === 'failed' ? 'bad' : 'plain'}`}>
          <p className="spacer" role={status.kind === 'failed' ? 'alert' : 'status'} aria-label="File">
            {status.text}{' '}
            {status.kind === 'saved' && status.isMasked && (
              <button type="button" className="link" onClick={() => void files.export(false)}>
                Export without masking
              </button>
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
