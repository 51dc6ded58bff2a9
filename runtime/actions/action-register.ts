import { checkFunction, refuse } from '../checks.ts'
import { ListenerList } from '../listener-list.ts'
import { observer } from '../observer/hub.ts'
import { checkAction, nameAction, nameRegister } from './action-names.ts'
import type { ActionName, UntypedActions } from './action-names.ts'
import { Controller, ControllerState } from './dispatch/controller.ts'
import type { DispatchArguments, DispatchOptions, ExecutionOptions } from './dispatch/dispatch-options.ts'
import { Dispatcher } from './dispatch/dispatcher.ts'
import type { Pipeline } from './dispatch/pipeline.ts'
import type { ExecutionListener, ExecutionResult, PipelineResult } from './dispatch/report.ts'
import type { ActionHandler, HandlerErrorListener, PipelineController } from './handlers/handler.ts'
import { checkHandler, type HandlerConfig } from './handlers/handler-config.ts'
import { HandlerTable } from './handlers/handler-table.ts'
import { describeHandler, type HandlerInfo, type Registration } from './handlers/registration.ts'
import { checkMode, isDebugEverywhere, reconfigure, toMode, toSettings } from './register-config.ts'
import type { ActionRegisterConfig, ExecutionMode, RegistryOptions } from './register-config.ts'
import { RegisterProbe } from './register-probe.ts'
import { modeOf, type RegisterState } from './register-state.ts'
import { type ActionMetrics, type ActionStats, type RegistryStatistics, Statistics } from './statistics.ts'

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

/**
 * Holds the handlers of a set of actions, and runs them by priority when an action is dispatched.
 *
 * @example
 * const cart = new ActionRegister<{ add: { count: number } }>({ name: 'Cart' })
 * cart.register('add', ({ count }, controller) => {
 *   if (count < 1) controller.abort('Nothing to add')
 * }, { priority: 10 })
 * await cart.dispatch('add', { count: 2 })
 */
export class ActionRegister<Actions extends object = UntypedActions> {
  readonly #state: RegisterState
  readonly #dispatcher: Dispatcher
  /** The dispatches of `createPipelineController` that have not been started. */
  readonly #prepared = new WeakMap<object, Pipeline>()

  constructor(config: ActionRegisterConfig = {}) {
    const settings = toSettings(config)
    const table = new HandlerTable(settings, (action, id) => dispatcher.findHandlerGate(action, id))
    const statistics = new Statistics(table)
    this.#state = {
      settings,
      table,
      statistics,
      modes: new Map(),
      errorListeners: new ListenerList(settings.name),
    }
    const dispatcher: Dispatcher = (this.#dispatcher = new Dispatcher(this.#state))
    if (process.env.NODE_ENV !== 'production') {
      const handlers = (): Registration[] => table.listAll()
      this.#state.probe = table.probe = new RegisterProbe(
        this,
        settings,
        handlers,
        (action, payload, onSettled) => {
          const pipeline = dispatcher.create(action, payload)
          dispatcher.admit(pipeline)
          pipeline.onSettled(onSettled)
        },
      )
    }
  }

  /** Changes the options that are given, and keeps the rest. */
  configure(options: RegistryOptions): void {
    const { settings } = this.#state
    Object.assign(settings, reconfigure(settings, options))
    this.#dispatcher.queue.refill()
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
      this.#state.probe?.attach()
    }
    const registration = this.#state.table.add(action, handler as ActionHandler, config as HandlerConfig)
    return () => this.#state.table.remove(registration)
  }

  /** Removes a handler by its id, and tells whether there was one. */
  unregister(action: ActionName<Actions>, handlerId: string): boolean {
    return this.#state.table.removeId(action, handlerId)
  }

  /** Removes all the handlers of one action, and its statistics. */
  clearAction(action: ActionName<Actions>): void {
    if (process.env.NODE_ENV !== 'production') checkAction(this.getName(), action)
    this.#state.table.clear(action)
    this.#state.statistics.clear(action)
  }

  /** Removes all handlers and statistics. */
  clearAll(): void {
    this.#state.statistics.clear()
    this.#state.table.clear()
  }

  /**
   * Runs the action's handlers; synchronous ones have run when it returns. Resolves to their results, also after an
   * abort, and rejects with the first error of a handler.
   *
   * It runs the handlers that are registered when it starts, after any debounce or queue. One that is removed before
   * its turn is skipped, unless the same hook or `id` has registered it again.
   */
  dispatch<Action extends ActionName<Actions>>(
    action: Action,
    ...rest: DispatchArguments<Actions[Action]>
  ): Promise<unknown[]>
  dispatch(action: string, payload?: unknown, options?: DispatchOptions): Promise<unknown[]> {
    if (process.env.NODE_ENV !== 'production') {
      checkAction(this.getName(), action)
      if (observer) {
        const pipeline = this.#dispatcher.create(action, payload, options)
        pipeline.author = observer.findAuthor()
        return this.#dispatcher.promiseResults(pipeline)
      }
    }
    return this.#dispatcher.dispatch(action, payload, options)
  }

  /** Like `dispatch`, but resolves to a full report, and does not reject when a handler fails. */
  dispatchWithResult<Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    ...rest: DispatchArguments<Actions[Action], DispatchOptions<Result>>
  ): Promise<ExecutionResult<Result>>
  dispatchWithResult(action: string, payload?: unknown, options?: DispatchOptions): Promise<ExecutionResult> {
    const pipeline = this.#dispatcher.create(action, payload, options)
    if (process.env.NODE_ENV !== 'production') pipeline.author = observer?.findAuthor()
    return this.#dispatcher.promiseReport(pipeline, (report, outcome) => report.result(outcome))
  }

  /** `dispatchWithResult` with a few more options and fields. */
  executePipeline<Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    ...rest: DispatchArguments<Actions[Action], ExecutionOptions<Result>>
  ): Promise<PipelineResult<Result>>
  executePipeline(action: string, payload?: unknown, options?: ExecutionOptions): Promise<PipelineResult> {
    const pipeline = this.#dispatcher.create(action, payload, options)
    if (process.env.NODE_ENV !== 'production') pipeline.author = observer?.findAuthor()
    return this.#dispatcher.promiseReport(pipeline, (report, outcome) => report.extendedResult(outcome))
  }

  /** A controller for a dispatch that `executeWithController` will start. It works before and during that. */
  createPipelineController<Action extends ActionName<Actions>>(
    action: Action,
    ...[payload]: DispatchArguments<Actions[Action], never>
  ): PipelineController<Actions[Action]> {
    const pipeline = this.#dispatcher.create(action, payload)
    const state = new ControllerState(pipeline)
    const controller: object = new Controller(() => state)
    this.#prepared.set(controller, pipeline)
    return controller as PipelineController<Actions[Action]>
  }

  /** Starts the dispatch of a controller from `createPipelineController`, and settles as `dispatch` does. */
  executeWithController<Payload>(controller: PipelineController<Payload>): Promise<unknown[]> {
    const pipeline = this.#prepared.get(controller)
    if (process.env.NODE_ENV !== 'production' && !pipeline) {
      const expected = 'an unused one from its createPipelineController'
      refuse(nameRegister(this.getName()), 'the controller', expected, controller)
    }
    this.#prepared.delete(controller)
    return this.#dispatcher.promiseResults(pipeline as Pipeline)
  }

  /** Calls the listener for every error of every handler, until the function that it returns is called. */
  onHandlerError(listener: HandlerErrorListener): () => void {
    if (process.env.NODE_ENV !== 'production')
      checkFunction(nameRegister(this.getName()), 'the error listener', listener)
    return this.#state.errorListeners.subscribe(listener)
  }

  /** Calls the listener as each later dispatch settles, until the function that it returns is called. */
  onActionExecuted(listener: ExecutionListener): () => void {
    if (process.env.NODE_ENV !== 'production')
      checkFunction(nameRegister(this.getName()), 'the listener', listener)
    return this.#dispatcher.listeners.subscribe(listener)
  }

  setActionExecutionMode(action: ActionName<Actions>, mode: ExecutionMode): void {
    if (process.env.NODE_ENV !== 'production') {
      checkAction(this.getName(), action)
      checkMode(this.#state, nameAction(this.getName(), action), mode)
    }
    this.#state.modes.set(action, toMode(mode))
  }

  /** The action's own mode, or else the register's. */
  getActionExecutionMode(action: ActionName<Actions>): ExecutionMode {
    return modeOf(this.#state, action)
  }

  removeActionExecutionMode(action: ActionName<Actions>): void {
    this.#state.modes.delete(action)
  }

  getName(): string {
    return this.#state.settings.name
  }

  isDebugEnabled(): boolean {
    return this.#state.settings.debug || isDebugEverywhere
  }

  setDebugMode(debug: boolean): void {
    this.configure({ debug })
  }

  /** The action's handlers, in running order. */
  getHandlers(action: ActionName<Actions>): HandlerInfo[] {
    return this.#state.table.of(action).map(describeHandler)
  }

  getHandlerCount(action: ActionName<Actions>): number {
    return this.#state.table.of(action).length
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
    return this.#state.table.actions() as ActionName<Actions>[]
  }

  /** Another name for `getRegisteredActions`. */
  getActionNames(): ActionName<Actions>[] {
    return this.getRegisteredActions()
  }

  getRegistryInfo(): RegistryInfo<Actions> {
    const { settings, modes } = this.#state
    const registeredActions = this.getRegisteredActions()
    return {
      name: settings.name,
      totalActions: registeredActions.length,
      totalHandlers: this.#state.table.listAll().length,
      registeredActions,
      actionExecutionModes: new Map(modes) as Map<ActionName<Actions>, ExecutionMode>,
      defaultExecutionMode: settings.runMode,
    }
  }

  /** `null` for an action that has no handler and no statistics. */
  getActionStats(action: ActionName<Actions>): ActionStats | null {
    return this.#state.statistics.statsOf(action)
  }

  getStatistics(): RegistryStatistics {
    return this.#state.statistics.totals()
  }

  /** The figures of every action by its name, or of one. */
  getPerformanceMetrics(): Record<string, ActionMetrics>
  getPerformanceMetrics(action: ActionName<Actions>): ActionMetrics
  getPerformanceMetrics(action?: string): Record<string, ActionMetrics> | ActionMetrics {
    const { statistics } = this.#state
    if (action !== undefined) return statistics.metricsOf(action)
    return Object.fromEntries(statistics.actions().map((name) => [name, statistics.metricsOf(name)]))
  }

  /** Forgets the statistics and handler metrics of one action, or of all. */
  clearExecutionStats(action?: ActionName<Actions>): void {
    this.#state.statistics.clear(action)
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
      pending: this.#dispatcher.unsettled().map(({ frame }) => frame.action),
      queued: this.#dispatcher.queue.waiting.length,
    }
  }

  /**
   * Removes all handlers and statistics, and settles every unfinished dispatch as aborted, which leaves no
   * timer. The register can be filled again, as an effect under StrictMode will do.
   */
  destroy(): void {
    const reason = `"${this.getName()}" was destroyed.`
    this.#dispatcher.cancelAll(reason)
    this.#state.table.clear()
    // Cancelling runs abort listeners, and what they dispatch is unfinished too.
    this.#dispatcher.cancelAll(reason)
    this.#state.statistics.clear()
    if (process.env.NODE_ENV !== 'production') this.#state.probe?.detach()
  }
}
