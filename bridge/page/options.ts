import type { Redactor } from '../values/redaction.ts'
import { DEFAULT_HISTORY_LIMITS, type HistoryLimits } from './history/history.ts'

/** Options of `connectDevtools()`. */
export interface DevtoolsOptions {
  /** What the panel calls this app. By default, the page's title. */
  readonly name?: string | undefined
  /** How many events the page remembers for a panel that opens later. By default, 10,000. */
  readonly maxEvents?: number | undefined
  /** About how much memory those may take, old store values included. By default, 64 MB. */
  readonly maxBytes?: number | undefined
  /** Keys, in any letter case, whose values never leave the page; or a function that says so of a key and its value. */
  readonly redact?: readonly string[] | ((key: string, value: unknown) => boolean) | undefined
}

/** Options of `exportRecording()`. */
export interface ExportOptions {
  /** Whether to mask values under keys that look like secrets. True by default. */
  readonly mask?: boolean | undefined
}

/** The options, with defaults filled in. */
export interface Settings extends HistoryLimits, Pick<DevtoolsOptions, 'name' | 'redact'> {}

/** Checks options, and merges them into the earlier ones. */
export function resolveSettings(
  options: DevtoolsOptions,
  earlier: Settings = DEFAULT_HISTORY_LIMITS,
): Settings {
  if (typeof options !== 'object' || options === null)
    throw new TypeError('connectDevtools: options must be an object.')
  const {
    name = earlier.name,
    maxEvents = earlier.maxEvents,
    maxBytes = earlier.maxBytes,
    redact = earlier.redact,
    ...rest
  } = options
  const [unknown] = Object.keys(rest)
  if (unknown !== undefined) {
    throw new TypeError(
      `connectDevtools: unknown option "${unknown}". The options are name, maxEvents, maxBytes and redact.`,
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
  const isKeys = Array.isArray(redact) && redact.every((key) => typeof key === 'string')
  if (redact !== undefined && typeof redact !== 'function' && !isKeys) {
    throw new TypeError('connectDevtools: redact must be an array of key names, or a function.')
  }
  return { name, maxEvents, maxBytes, redact }
}

/** Checks the options of an export, and says whether it is to be masked. */
export function wantsMask(options: ExportOptions): boolean {
  if (typeof options !== 'object' || options === null)
    throw new TypeError('exportRecording: options must be an object.')
  const { mask = true, ...rest } = options
  const [unknown] = Object.keys(rest)
  if (unknown !== undefined)
    throw new TypeError(`exportRecording: unknown option "${unknown}". The only one is mask.`)
  if (typeof mask !== 'boolean') throw new TypeError('exportRecording: mask must be true or false.')
  return mask
}

/** The `redact` option as one function that never throws. */
export function redactorOf({ redact }: Settings): Redactor | undefined {
  if (redact === undefined) return undefined
  if (typeof redact !== 'function') {
    const keys = new Set(redact.map((key) => key.toLowerCase()))
    return (key) => keys.has(key.toLowerCase())
  }
  return (key, value) => {
    try {
      return Boolean(redact(key, value))
    } catch {
      // What it could not judge may be a secret.
      return true
    }
  }
}
