import { checkFunction } from '../checks.ts'
import { isDebugEverywhere } from './debug-mode.ts'
import type { ActionHandler, PipelineController } from './dispatch/controller.ts'
import { canDispatchDirectly, dispatchDirectly } from './dispatch/direct-dispatch.ts'
import type { DispatchArguments, DispatchOptions, ExecutionOptions } from './dispatch/dispatch-options.ts'
import { refill } from './dispatch/dispatch-queue.ts'
import { destroyRegister, launch, prepare } from './dispatch/dispatcher.ts'
import {
  type ExecutionListener,
  type ExecutionResult,
  extendedResultOf,
  type PipelineResult,
  resultOf,
} from './dispatch/execution-report.ts'
import { claimPipeline, createManualController } from './dispatch/manual-controller.ts'
import { promiseReport, promiseResults } from './dispatch/results-promise.ts'
import { checkMode, type ExecutionMode, toMode } from './execution-mode.ts'
import { checkHandler, type HandlerConfig } from './handlers/handler-config.ts'
import type { HandlerErrorListener } from './handlers/error-listener.ts'
import {
  addHandler,
  allHandlers,
  clearHandlers,
  handlersOf,
  removeHandler,
  removeId,
} from './handlers/handler-table.ts'
import { describeHandler, type HandlerInfo } from './handlers/registration.ts'
import { nameAction, nameRegister } from './labels.ts'
import { listen } from './listeners.ts'
import { type ActionName, checkAction, type UntypedActions } from './payloads.ts'
import {
  type ActionRegisterConfig,
  reconfigure,
  type RegistryOptions,
  toSettings,
} from './register-config.ts'
import { RegisterProbe } from './register-probe.ts'
import { createRegisterState, modeOf, type RegisterState } from './register-state.ts'
import {
  type ActionMetrics,
  type ActionStats,
  clearStatistics,
  knownActions,
  metricsOf,
  type RegistryStatistics,
  statsOf,
  totalsOf,
} from './statistics.ts'

/** What `getRegistryInfo` gives. */
export interface RegistryInfo<Actions extends object = UntypedActions> {
  readonly name: string
  readonly totalActions: number
  readonly totalHandlers: number
  readonly registeredActions: ActionName<Actions>[]
  readonly actionExecutionModes: Map<ActionName<Actions>, ExecutionMode>
  readonly defaultExecutionMode: ExecutionMode
}

/** What `dumpState` gives. */
export interface RegistryDump<Actions extends object = UntypedActions> extends RegistryInfo<Actions> {
  readonly handlers: Record<string, HandlerInfo[]>
  readonly metrics: Record<string, ActionMetrics>
  /** The action of each unfinished dispatch, oldest first. */
  readonly pending: string[]
  /** How many of those wait in the queue. */
  readonly queued: number
}

/** Holds the handlers of a set of actions, and runs them by priority when an action is dispatched. */
export class ActionRegister<Actions extends object = UntypedActions> {
  readonly #host: RegisterState

  constructor(config: ActionRegisterConfig = {}) {
    this.#host = createRegisterState(toSettings(config))
    if (process.env.NODE_ENV !== 'production') this.#host.probe = new RegisterProbe(this, this.#host)
  }

  /** Changes the options that are given, and keeps the rest. */
  configure(options: RegistryOptions): void {
    this.#host.settings = reconfigure(this.#host.settings, options)
    refill(this.#host)
  }

  /** Adds a handler, and returns a function that removes this registration and no other. */
  register<Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    handler: ActionHandler<Actions[Action], Result>,
    config: HandlerConfig<Actions[Action], Result> = {},
  ): () => void {
    if (process.env.NODE_ENV !== 'production') {
      checkAction(this.getName(), action)
      checkHandler(nameAction(this.getName(), action), handler, config)
      this.#host.probe?.attach()
    }
    const registration = addHandler(this.#host, action, handler as ActionHandler, config as HandlerConfig)
    return () => removeHandler(this.#host, registration)
  }

  /** Removes a handler by its id, and tells whether there was one. */
  unregister(action: ActionName<Actions>, handlerId: string): boolean {
    return removeId(this.#host, action, handlerId)
  }

  /** Removes all the handlers of one action, and its statistics. */
  clearAction(action: ActionName<Actions>): void {
    if (process.env.NODE_ENV !== 'production') checkAction(this.getName(), action)
    clearHandlers(this.#host, action)
    clearStatistics(this.#host, action)
  }

  /** Removes all handlers and statistics. */
  clearAll(): void {
    clearStatistics(this.#host)
    clearHandlers(this.#host)
  }

  /**
   * Runs the action's handlers; synchronous ones have run when it returns. Resolves to their results, also
   * after an abort, and rejects with the first error of a handler.
   */
  dispatch<Action extends ActionName<Actions>>(
    action: Action,
    ...rest: DispatchArguments<Actions[Action]>
  ): Promise<unknown[]>
  dispatch(action: string, payload?: unknown, options?: DispatchOptions): Promise<unknown[]> {
    const host = this.#host
    if (process.env.NODE_ENV !== 'production') checkAction(this.getName(), action)
    if (options === undefined && canDispatchDirectly(host, action))
      return dispatchDirectly(host, action, payload)
    return promiseResults(launch(prepare(host, action, payload, options)))
  }

  /** Like `dispatch`, but resolves to a full account, and does not reject when a handler fails. */
  dispatchWithResult<Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    ...rest: DispatchArguments<Actions[Action], DispatchOptions<Result>>
  ): Promise<ExecutionResult<Result>>
  dispatchWithResult(action: string, payload?: unknown, options?: DispatchOptions): Promise<ExecutionResult> {
    return promiseReport(prepare(this.#host, action, payload, options), resultOf)
  }

  /** `dispatchWithResult` with a few more options and fields. */
  executePipeline<Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    ...rest: DispatchArguments<Actions[Action], ExecutionOptions<Result>>
  ): Promise<PipelineResult<Result>>
  executePipeline(action: string, payload?: unknown, options?: ExecutionOptions): Promise<PipelineResult> {
    return promiseReport(prepare(this.#host, action, payload, options), extendedResultOf)
  }

  /** A controller for a dispatch that `executeWithController` will start. It works before and during that. */
  createPipelineController<Action extends ActionName<Actions>>(
    action: Action,
    ...[payload]: DispatchArguments<Actions[Action], never>
  ): PipelineController<Actions[Action]> {
    const controller: unknown = createManualController(prepare(this.#host, action, payload))
    return controller as PipelineController<Actions[Action]>
  }

  /** Starts the dispatch of a controller from `createPipelineController`, and settles as `dispatch` does. */
  executeWithController<Payload>(controller: PipelineController<Payload>): Promise<unknown[]> {
    return promiseResults(launch(claimPipeline(this.#host, controller)))
  }

  /** Calls the listener for every error of every handler, until the function that it returns is called. */
  onHandlerError(listener: HandlerErrorListener): () => void {
    if (process.env.NODE_ENV !== 'production')
      checkFunction(nameRegister(this.getName()), 'the error listener', listener)
    return listen(this.#host.errorListeners, listener)
  }

  /** Calls the listener as each later dispatch settles, until the function that it returns is called. */
  onActionExecuted(listener: ExecutionListener): () => void {
    if (process.env.NODE_ENV !== 'production')
      checkFunction(nameRegister(this.getName()), 'the listener', listener)
    return listen(this.#host.executionListeners, listener)
  }

  setActionExecutionMode(action: ActionName<Actions>, mode: ExecutionMode): void {
    if (process.env.NODE_ENV !== 'production') {
      checkAction(this.getName(), action)
      checkMode(this.#host, nameAction(this.getName(), action), mode)
    }
    this.#host.modes.set(action, toMode(mode))
  }

  /** The action's own mode, or else the register's. */
  getActionExecutionMode(action: ActionName<Actions>): ExecutionMode {
    return modeOf(this.#host, action)
  }

  removeActionExecutionMode(action: ActionName<Actions>): void {
    this.#host.modes.delete(action)
  }

  getName(): string {
    return this.#host.settings.name
  }

  isDebugEnabled(): boolean {
    return this.#host.settings.debug || isDebugEverywhere
  }

  setDebugMode(debug: boolean): void {
    this.configure({ debug })
  }

  /** The action's handlers, in running order. */
  getHandlers(action: ActionName<Actions>): HandlerInfo[] {
    return handlersOf(this.#host, action).map(describeHandler)
  }

  getHandlerCount(action: ActionName<Actions>): number {
    return handlersOf(this.#host, action).length
  }

  hasHandlers(action: ActionName<Actions>): boolean {
    return this.getHandlerCount(action) > 0
  }

  /** `hasHandlers` for a name that may be no action at all. */
  hasAction(action: string): boolean {
    return this.hasHandlers(action as ActionName<Actions>)
  }

  /** The actions that have a handler. */
  getRegisteredActions(): ActionName<Actions>[] {
    return [...this.#host.handlers.keys()] as ActionName<Actions>[]
  }

  /** Another name for `getRegisteredActions`. */
  getActionNames(): ActionName<Actions>[] {
    return this.getRegisteredActions()
  }

  getRegistryInfo(): RegistryInfo<Actions> {
    const { settings, modes } = this.#host
    const registeredActions = this.getRegisteredActions()
    return {
      name: settings.name,
      totalActions: registeredActions.length,
      totalHandlers: allHandlers(this.#host).length,
      registeredActions,
      actionExecutionModes: new Map(modes as Map<ActionName<Actions>, ExecutionMode>),
      defaultExecutionMode: settings.mode,
    }
  }

  /** `null` for an action that has no handler and no statistics. */
  getActionStats(action: ActionName<Actions>): ActionStats | null {
    return statsOf(this.#host, action)
  }

  getStatistics(): RegistryStatistics {
    return totalsOf(this.#host)
  }

  /** The figures of every action by its name, or of one. */
  getPerformanceMetrics(): Record<string, ActionMetrics>
  getPerformanceMetrics(action: ActionName<Actions>): ActionMetrics
  getPerformanceMetrics(action?: string): Record<string, ActionMetrics> | ActionMetrics {
    const host = this.#host
    if (action !== undefined) return metricsOf(host, action)
    return Object.fromEntries(knownActions(host).map((name) => [name, metricsOf(host, name)]))
  }

  /** Forgets the statistics and handler metrics of one action, or of all. */
  clearExecutionStats(action?: ActionName<Actions>): void {
    clearStatistics(this.#host, action)
  }

  /** Another name for `clearExecutionStats()`. */
  clearMetrics(): void {
    this.clearExecutionStats()
  }

  /** A copy of all that the register knows, for a log or a bug report. */
  dumpState(): RegistryDump<Actions> {
    const info = this.getRegistryInfo()
    return {
      ...info,
      handlers: Object.fromEntries(info.registeredActions.map((name) => [name, this.getHandlers(name)])),
      metrics: this.getPerformanceMetrics(),
      pending: [...this.#host.pending].map(({ action }) => action),
      queued: this.#host.queue.waiting.length,
    }
  }

  /**
   * Removes all handlers and statistics, and settles every unfinished dispatch as aborted, which leaves no
   * timer. The register can be filled again, as an effect under StrictMode will do.
   */
  destroy(): void {
    destroyRegister(this.#host)
    if (process.env.NODE_ENV !== 'production') this.#host.probe?.detach()
  }
}
