import { EXPORT_EVENT, type ExportRequest } from '../protocol/export-event.ts'
import { listenToWindow } from '../transports/window-events.ts'
import { once } from './once.ts'
import { wantsMask, type DevtoolsOptions, type ExportOptions } from './options.ts'
import { shareAgent, type SharedAgent } from './shared-agent.ts'

interface Connection {
  readonly shared: SharedAgent
  readonly listeners: readonly (() => void)[]
  callers: number
}

/** All callers share one connection. */
let current: Connection | undefined

/** Connects this copy of the runtime to its window. The connection lasts until every caller has disconnected. */
export function connect(target: Window, options: DevtoolsOptions): () => void {
  const { shared, release } = shareAgent(target, options)
  const connection = (current ??= open(target, shared))
  connection.callers++
  return once(() => {
    if (--connection.callers === 0) {
      current = undefined
      for (const stop of connection.listeners) stop()
      shared.serve(undefined)
    }
    release()
  })
}

/** The text of a recording of the current connection. */
export function exportHistory(options: ExportOptions): string {
  if (!current) throw new Error('exportRecording: nothing is being recorded. Call connectDevtools() first.')
  const { writer } = current.shared.agent
  return current.shared.export(writer, writer.history.all(), wantsMask(options, 'exportRecording'))
}

/** The same, masked, once the source maps of its places have been read. */
async function exportMappedHistory(): Promise<string> {
  await current?.shared.agent.writer.stacks.mapAll()
  return exportHistory({})
}

function open(target: Window, shared: SharedAgent): Connection {
  shared.serve(target)
  const listeners = [
    listenToWindow(target, 'pagehide', () => shared.agent.disconnectPanels()),
    listenToWindow(target, 'pageshow', ({ persisted }) => persisted && shared.agent.announce()),
    listenToWindow(target, EXPORT_EVENT, (event) => {
      const { detail: answer } = event as CustomEvent<ExportRequest | null>
      if (typeof answer === 'function') answer(exportMappedHistory())
    }),
  ]
  return { shared, listeners, callers: 0 }
}

/** Whether this is a page, real or simulated, with all that the bridge needs. React Native has a `window` and no page. */
export function canConnect(): boolean {
  if (typeof window === 'undefined') return false
  const isPage = [window.document, window.location, typeof window.addEventListener === 'function']
  return isPage.every(Boolean) && canObserve()
}

/** Whether the platform has what the recorder needs. That does not include a page. */
export function canObserve(): boolean {
  return [
    typeof globalThis.crypto?.getRandomValues === 'function',
    globalThis.WeakRef,
    globalThis.FinalizationRegistry,
  ].every(Boolean)
}
