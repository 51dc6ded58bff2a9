import { systemClock } from '../clock.ts'
import { windowChannel } from '../transports/window.ts'
import { Agent } from './agent.ts'
import { DEFAULT_HISTORY_LIMITS, type HistoryLimits } from './history.ts'

/** Options of `connectDevtools()`. */
export interface DevtoolsOptions {
  /** What the panel calls this app. By default, the page's title. */
  readonly name?: string | undefined
  /** How many events the page remembers for a panel that opens later. By default, 10,000. */
  readonly maxEvents?: number | undefined
  /** About how much memory those may take, old store values included. By default, 64 MB. */
  readonly maxBytes?: number | undefined
}

interface Settings extends HistoryLimits {
  readonly name: string | undefined
}

interface Connection {
  callers: number
  settings: Settings
  readonly agent: Agent
  readonly close: () => void
}

/** The runtime has one observer, so all callers share one connection. */
let current: Connection | undefined

/** Connects this copy of the runtime to its window. The connection lasts until every caller has disconnected. */
export function connect(target: Window, options: DevtoolsOptions): () => void {
  const settings = settle(options, current?.settings ?? { name: undefined, ...DEFAULT_HISTORY_LIMITS })
  if (current) revise(current, settings)
  const connection = (current ??= open(target, settings))
  connection.callers++

  let isConnected = true
  return () => {
    if (!isConnected) return
    isConnected = false
    if (--connection.callers > 0) return
    current = undefined
    connection.close()
  }
}

function open(target: Window, settings: Settings): Connection {
  const agent = new Agent({
    transport: windowChannel(target, 'page'),
    clock: systemClock(),
    limits: settings,
    identify: () => ({
      name: (current?.settings ?? settings).name ?? (target.document.title || target.location.host),
      url: target.location.origin + target.location.pathname,
      isTop: target === target.top,
    }),
  })
  const onHide = (): void => agent.dismiss()
  const onShow = (event: PageTransitionEvent): void => {
    if (event.persisted) agent.announce()
  }
  target.addEventListener('pagehide', onHide)
  target.addEventListener('pageshow', onShow)
  const close = (): void => {
    target.removeEventListener('pagehide', onHide)
    target.removeEventListener('pageshow', onShow)
    agent.close()
  }
  return { callers: 0, settings, agent, close }
}

function revise(connection: Connection, settings: Settings): void {
  const isRenamed = settings.name !== connection.settings.name
  connection.settings = settings
  connection.agent.limit(settings)
  if (isRenamed) connection.agent.announce()
}

function settle(options: DevtoolsOptions, earlier: Settings): Settings {
  if (typeof options !== 'object' || options === null)
    throw new TypeError('connectDevtools: options must be an object.')
  const { name = earlier.name, maxEvents = earlier.maxEvents, maxBytes = earlier.maxBytes, ...rest } = options
  const [unknown] = Object.keys(rest)
  if (unknown !== undefined) {
    throw new TypeError(
      `connectDevtools: unknown option "${unknown}". The options are name, maxEvents and maxBytes.`,
    )
  }
  if (name !== undefined && typeof name !== 'string')
    throw new TypeError('connectDevtools: name must be a string.')
  for (const [option, limit] of Object.entries({ maxEvents, maxBytes })) {
    if (typeof limit !== 'number' || !(limit >= 1)) {
      throw new RangeError(
        `connectDevtools: ${option} must be a number of at least 1, but was ${String(limit)}.`,
      )
    }
  }
  return { name, maxEvents, maxBytes }
}
