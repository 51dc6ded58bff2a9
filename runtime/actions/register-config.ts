import { checkCount, checkFunction, checkOptions, checkString, checkTimeout, unchecked } from '../checks.ts'
import { warnOnce } from '../errors.ts'
import { nameRegister } from './action-names.ts'
import type { HandlerErrorListener } from './handlers/handler.ts'

/** Whether handlers run one after another, all together, or together until the first has ended. */
export type ExecutionMode = 'sequential' | 'parallel' | 'race'

/** What `new ActionRegister()` and `createActionContext()` take. */
export interface ActionRegisterConfig {
  /** Shown in messages and in the panel. */
  readonly name?: string | undefined
  readonly registry?: RegistryOptions | undefined
}

/** How a register behaves. `configure` takes the same. Times are in milliseconds. */
export interface RegistryOptions {
  /** One more than this is refused. 1000 by default; `Infinity` lifts the limit. */
  readonly maxHandlersPerAction?: number | undefined
  /** Another name for `maxHandlersPerAction`. */
  readonly maxHandlers?: number | undefined
  /** Is called with every error of every handler. */
  readonly errorHandler?: HandlerErrorListener | undefined
  /** `sequential` by default. */
  readonly defaultExecutionMode?: ExecutionMode | undefined
  /** The `timeout` of the handlers that have none. */
  readonly defaultTimeout?: number | undefined
  /** Runs one dispatch at a time, or `maxConcurrentActions`. */
  readonly useConcurrencyQueue?: boolean | undefined
  /** How many dispatches run at a time. Turns the queue on, unless `useConcurrencyQueue` is `false`. */
  readonly maxConcurrentActions?: number | undefined
  /**
   * Also queues a dispatch that a shortcut or another register's handler makes, unless this register led to it. When
   * it is left out, development warns of such a dispatch that passes a busy queue. `false` silences that.
   */
  readonly strictQueue?: boolean | undefined
  /** How long a dispatch waits in a queue that does not move before it fails. 30,000 by default. */
  readonly queueTimeout?: number | undefined
  /** `false` stops the statistics and the handlers' `metrics`. */
  readonly enableMetrics?: boolean | undefined
  /** Logs registrations and dispatches to the console, in development. */
  readonly debug?: boolean | undefined
  /** Another name for `debug`. */
  readonly enableLogging?: boolean | undefined
  /** @deprecated Changes nothing: a handler that is removed is always released. */
  readonly autoCleanup?: boolean | undefined
  /** @deprecated Changes nothing: every error reaches the listeners. */
  readonly errorReporting?: boolean | undefined
}

/** A register's configuration, checked and with its defaults. */
export interface RegisterSettings {
  readonly name: string
  readonly maxHandlers: number
  readonly errorHandler: HandlerErrorListener | undefined
  readonly runMode: ExecutionMode
  readonly timeout: number
  readonly useQueue: boolean | undefined
  readonly queueWidth: number | undefined
  /** How many dispatches may run at a time, by those two. */
  readonly concurrency: number
  readonly strictQueue: boolean | undefined
  readonly queueTimeout: number
  readonly isMeasured: boolean
  readonly debug: boolean
}

/** Fills in the defaults. Throws for a value that cannot work. */
export function toSettings(config: ActionRegisterConfig): RegisterSettings {
  if (process.env.NODE_ENV !== 'production')
    checkOptions<ActionRegisterConfig>('Actions', 'the configuration', config, {
      name: checkString,
      ...unchecked('registry'),
    })
  const { name = 'ActionRegister', registry = {} } = config
  return reconfigure({ name }, registry)
}

/** Applies options to earlier settings. Throws for a value that cannot work. */
export function reconfigure(
  old: Partial<RegisterSettings> & { readonly name: string },
  options: RegistryOptions,
): RegisterSettings {
  if (process.env.NODE_ENV !== 'production') {
    const where = nameRegister(old.name)
    const checkLimit = checkCount(1, true)
    checkOptions<RegistryOptions>(where, 'registry', options, {
      maxHandlersPerAction: checkLimit,
      maxHandlers: checkLimit,
      maxConcurrentActions: checkLimit,
      errorHandler: checkFunction,
      defaultTimeout: checkTimeout,
      queueTimeout: checkTimeout,
      ...unchecked(
        'defaultExecutionMode',
        'useConcurrencyQueue',
        'strictQueue',
        'enableMetrics',
        'debug',
        'enableLogging',
        'autoCleanup',
        'errorReporting',
      ),
    })
    checkMode(options, where, options.defaultExecutionMode ?? 'sequential')
  }
  const useQueue = options.useConcurrencyQueue ?? old.useQueue
  const queueWidth = options.maxConcurrentActions ?? old.queueWidth
  if (process.env.NODE_ENV !== 'production' && options.strictQueue && (useQueue ?? queueWidth) === undefined)
    warnOnce(options, `${nameRegister(old.name)}: strictQueue needs a queue. Add useConcurrencyQueue.`)
  return {
    name: old.name,
    maxHandlers: options.maxHandlersPerAction ?? options.maxHandlers ?? old.maxHandlers ?? 1000,
    errorHandler: options.errorHandler ?? old.errorHandler,
    runMode: toMode(options.defaultExecutionMode ?? old.runMode),
    timeout: options.defaultTimeout ?? old.timeout ?? Infinity,
    useQueue,
    queueWidth,
    concurrency: useQueue === false ? Infinity : (queueWidth ?? (useQueue ? 1 : Infinity)),
    strictQueue: options.strictQueue ?? old.strictQueue,
    queueTimeout: options.queueTimeout ?? old.queueTimeout ?? 30_000,
    isMeasured: options.enableMetrics ?? old.isMeasured ?? true,
    debug: options.debug ?? options.enableLogging ?? old.debug ?? false,
  }
}

export function toMode(mode: unknown): ExecutionMode {
  return mode === 'parallel' || mode === 'race' ? mode : 'sequential'
}

/** Warns of anything but a mode. `owner` gives each warning once. */
export function checkMode(owner: object, where: string, mode: unknown): void {
  if (toMode(mode) === mode) return
  warnOnce(owner, `${where}: "${String(mode)}" is not an execution mode, so it runs as "sequential".`)
}

/** Whether every register logs, whatever its own `debug` says. */
export let isDebugEverywhere = false

export function setDebugEverywhere(isOn: boolean): void {
  isDebugEverywhere = isOn
}
