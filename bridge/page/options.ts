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

/** Options of `startRecording()`. */
export interface RecordingOptions {
  /** What the recording calls the app. By default, the name that the app connected with. */
  readonly name?: string | undefined
  /** How many events it keeps. The oldest go, and are counted. By default, 10,000. */
  readonly maxEvents?: number | undefined
  /** About how much memory those may take, old store values included. By default, 64 MB. */
  readonly maxBytes?: number | undefined
}

/** Options of `exportRecording()`, and of a recording's `export()`. */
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
  checkNames('connectDevtools', options, ['name', 'maxEvents', 'maxBytes', 'redact'])
  const { redact = earlier.redact } = options
  if (redact !== undefined && typeof redact !== 'function' && !isKeyList(redact)) {
    throw new TypeError('connectDevtools: redact must be an array of key names, or a function.')
  }
  return { ...resolveNameAndLimits('connectDevtools', options, earlier), redact }
}

export function isKeyList(redact: unknown): boolean {
  return Array.isArray(redact) && redact.every((key) => typeof key === 'string')
}

/** Checks the options of a recording, and fills in the defaults. */
export function resolveRecordingOptions(options: RecordingOptions): Omit<Settings, 'redact'> {
  if ('redact' in Object(options))
    throw new TypeError('startRecording: give redact to connectDevtools(). Every recording follows it.')
  checkNames('startRecording', options, ['name', 'maxEvents', 'maxBytes'])
  return resolveNameAndLimits('startRecording', options)
}

/** Throws unless `options` is an object with only these keys. */
export function checkNames(caller: string, options: unknown, names: readonly string[]): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`${caller}: options must be an object.`)
  const unknown = Object.keys(options).find((name) => !names.includes(name))
  if (unknown === undefined) return
  const known = names.length > 1 ? `options are ${names.slice(0, -1).join(', ')} and` : 'only one is'
  throw new TypeError(`${caller}: unknown option "${unknown}". The ${known} ${names.at(-1)}.`)
}

/** Checks the options that a connection and a recording share, and fills in the rest from `earlier`. */
export function resolveNameAndLimits(
  caller: string,
  options: RecordingOptions,
  earlier: Settings = DEFAULT_HISTORY_LIMITS,
): Omit<Settings, 'redact'> {
  const { name = earlier.name, maxEvents = earlier.maxEvents, maxBytes = earlier.maxBytes } = options
  if (name !== undefined && typeof name !== 'string') throw new TypeError(`${caller}: name must be a string.`)
  for (const [option, limit] of Object.entries({ maxEvents, maxBytes })) {
    if (typeof limit !== 'number' || !(limit >= 1)) {
      throw new RangeError(`${caller}: ${option} must be a number of at least 1, but was ${String(limit)}.`)
    }
  }
  return { name, maxEvents, maxBytes }
}

/** Checks the options of an export, and says whether it is to be masked. */
export function wantsMask(options: ExportOptions, caller: string): boolean {
  checkNames(caller, options, ['mask'])
  const { mask = true } = options
  if (typeof mask !== 'boolean') throw new TypeError(`${caller}: mask must be true or false.`)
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
