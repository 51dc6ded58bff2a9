import { describeOrphans } from '../../../analysis/answers/losses.ts'
import { AppConnection } from '../../../analysis/connection/app-connection.ts'
import type { Client } from '../../../analysis/connection/client.ts'
import { counted } from '../../../analysis/format.ts'
import { openRecording } from '../../../analysis/recordings/open-recording.ts'
import { toRecording } from '../../../analysis/recordings/save-recording.ts'
import { systemClock } from '../../../bridge/clock.ts'
import { EXTENSION } from '../../../bridge/recording/format.ts'
import type { FileStatus, OpenedRecording, PanelStore } from '../state/panel-state.ts'

/** A browser reads a download's address some time after the click. */
const DOWNLOAD_MS = 60_000

/** Export, import, and the way back to the live log. One runs at a time: a new one cancels the last. */
export class FileActions {
  readonly #store: PanelStore
  readonly #client: Client
  #running: AbortController | undefined

  constructor(store: PanelStore, client: Client) {
    this.#store = store
    this.#client = client
  }

  async export(mask: boolean): Promise<void> {
    const { recording } = this.#store.getState()
    const source = recording
      ? { ...recording.header.app, connection: recording.connection }
      : this.#client.apps.current
    if (!source) return
    const app = { name: source.name, url: source.url }
    const exportedAt = Date.now()
    const name = fileNameOf(app.name, exportedAt)
    await this.#run(
      `Could not export ${name}.`,
      { kind: 'busy', text: `Exporting ${name}…` },
      async (signal) => {
        const { file, masked } = await toRecording(
          source.connection.session,
          { mask, app, exportedAt },
          signal,
        )
        download(file, name)
        const secrets = masked
          ? `Masked ${counted(masked, 'value')} that looked secret.`
          : 'Nothing was masked.'
        return { kind: 'saved', text: `Saved ${name}. ${secrets}`, isMasked: Boolean(masked) }
      },
    )
  }

  /** What is open is replaced only if the whole file is valid. */
  async import(file: File): Promise<void> {
    const text = `Opening ${file.name}…`
    await this.#run(`Could not open ${file.name}.`, { kind: 'busy', text, share: 0 }, async (signal) => {
      const progress = (share: number): void => this.#setStatus({ kind: 'busy', text, share })
      const { header, session, orphans } = await openRecording(file, progress, signal)
      this.#show({ name: file.name, header, connection: AppConnection.ofRecording(session, systemClock()) })
      if (orphans === 0) return undefined
      return { kind: 'opened', text: describeOrphans(orphans) }
    })
  }

  closeRecording(): void {
    this.#show(undefined)
    this.dismissResult()
  }

  /** Removes the notice of an export or import that has ended. */
  dismissResult(): void {
    if (this.#store.getState().fileStatus?.kind !== 'busy') this.#setStatus(undefined)
  }

  /** Cancels what is running, and removes its notice. */
  dismiss(): void {
    this.#running?.abort()
    this.#setStatus(undefined)
  }

  async #run(
    failure: string,
    busy: FileStatus,
    work: (signal: AbortSignal) => Promise<FileStatus | undefined>,
  ): Promise<void> {
    this.#running?.abort()
    const { signal } = (this.#running = new AbortController())
    this.#setStatus(busy)
    const status = await work(signal).catch((error: Error): FileStatus => ({
      kind: 'failed',
      text: `${failure} ${error.message}`,
    }))
    if (!signal.aborted) this.#setStatus(status)
  }

  #show(recording: OpenedRecording | undefined): void {
    // With its slider out of sight, the live app must not be left in the past.
    this.#client.apps.current?.connection.travel.leave()
    this.#store.setState({ recording, selection: {}, draft: { action: '', text: '' } })
  }

  #setStatus(fileStatus: FileStatus | undefined): void {
    this.#store.setState({ fileStatus })
  }
}

function fileNameOf(app: string, time: number): string {
  const name = app
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 40)
    .replace(/^-|-$/g, '')
  const stamp = new Date(time).toISOString().slice(0, 19).replace(/[T:]/g, '-')
  return `${name || 'recording'}-${stamp}${EXTENSION}`
}

function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS)
}
