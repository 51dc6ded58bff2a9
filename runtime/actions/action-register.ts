import { callStack } from './call-stack.ts'
import { cancelOnSignal } from './cancel-on-signal.ts'
import { checkFunction, nameAction, refuse } from './checks.ts'
import type { ActionHandler } from './controller.ts'
import { checkDispatchOptions, type DispatchArguments, type DispatchOptions } from './dispatch-options.ts'
import { ErrorReporter, type HandlerErrorListener } from './error-reporter.ts'
import { ExecutionReport, type ExecutionResult } from './execution-report.ts'
import { checkHandlerConfig, type HandlerConfig } from './handler-config.ts'
import { HandlerTable } from './handler-table.ts'
import type { ActionName, UntypedActions } from './payloads.ts'
import { Pipeline, type PipelineHost } from './pipeline.ts'
import { type ActionRegisterConfig, toSettings } from './register-config.ts'
import { RegisterProbe } from './register-probe.ts'
import type { HandlerInfo } from './registration.ts'
import { promiseResults } from './results-promise.ts'

/** Holds the handlers of a set of actions, and runs them by priority when an action is dispatched. */
export class ActionRegister<Actions extends object = UntypedActions> {
  readonly #host: PipelineHost
  readonly #probe: RegisterProbe | undefined

  constructor(config: ActionRegisterConfig = {}) {
    const settings = toSettings(config)
    if (process.env.NODE_ENV !== 'production') {
      this.#probe = new RegisterProbe(this, settings, {
        table: () => this.#host.table,
        start: (action, payload) => this.#start(action, payload),
      })
    }
    const table = new HandlerTable(settings.maxHandlers, this.#probe)
    this.#host = { name: settings.name, table, errors: new ErrorReporter(), pending: new Set() }
    if (settings.errorHandler) this.onHandlerError(settings.errorHandler)
  }

  /** Adds a handler, and returns a function that removes this registration and no other. */
  register<Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    handler: ActionHandler<Actions[Action], Result>,
    config: HandlerConfig<Actions[Action]> = {},
  ): () => void {
    const { name, table } = this.#host
    this.#checkAction(action)
    const where = nameAction(name, action)
    checkFunction(where, 'the handler', handler)
    checkHandlerConfig(where, config)
    if (process.env.NODE_ENV !== 'production') this.#probe?.attach()
    const registration = table.add(action, handler as ActionHandler, config as HandlerConfig)
    return () => registration && table.remove(registration)
  }

  /** Removes a handler by its id, and tells whether there was one. */
  unregister(action: ActionName<Actions>, handlerId: string): boolean {
    const registration = this.#host.table.find(action, handlerId)
    if (registration) this.#host.table.remove(registration)
    return registration !== undefined
  }

  /** Removes all the handlers of one action. */
  clearAction(action: ActionName<Actions>): void {
    const { table } = this.#host
    for (const registration of table.list(action)) table.remove(registration)
  }

  /** Removes all handlers. */
  clearAll(): void {
    for (const action of this.getRegisteredActions()) this.clearAction(action)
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
    return promiseResults(this.#start(action, payload, options))
  }

  /** Like `dispatch`, but resolves to a full account, and does not reject when a handler fails. */
  dispatchWithResult<Action extends ActionName<Actions>, Result = unknown>(
    action: Action,
    ...rest: DispatchArguments<Actions[Action]>
  ): Promise<ExecutionResult<Result>>
  dispatchWithResult(action: string, payload?: unknown, options?: DispatchOptions): Promise<ExecutionResult> {
    const report = new ExecutionReport()
    const pipeline = this.#start(action, payload, options, report)
    return new Promise((resolve) => pipeline.onSettled(() => resolve(report.finish(pipeline))))
  }

  /** Calls the listener for every error of every handler, until the function that it returns is called. */
  onHandlerError(listener: HandlerErrorListener): () => void {
    checkFunction(`Actions of "${this.#host.name}"`, 'the error listener', listener)
    return this.#host.errors.listen(listener)
  }

  getName(): string {
    return this.#host.name
  }

  /** The action's handlers, in running order. */
  getHandlers(action: ActionName<Actions>): HandlerInfo[] {
    return this.#host.table.list(action).map((registration) => registration.info())
  }

  getHandlerCount(action: ActionName<Actions>): number {
    return this.#host.table.list(action).length
  }

  hasHandlers(action: ActionName<Actions>): boolean {
    return this.getHandlerCount(action) > 0
  }

  /** The actions that have a handler. */
  getRegisteredActions(): ActionName<Actions>[] {
    return this.#host.table.actions() as ActionName<Actions>[]
  }

  /**
   * Removes all handlers and settles every unfinished dispatch as aborted, which leaves no timer. The register
   * can be filled again, as an effect under StrictMode will do.
   */
  destroy(): void {
    const host = this.#host
    const unfinished = [...host.pending, ...callStack.filter((pipeline) => pipeline.host === host)]
    const abort = { reason: `"${host.name}" was destroyed.`, detail: undefined }
    for (const pipeline of unfinished) pipeline.cancel(abort)
    this.clearAll()
    // Cancelling runs abort listeners, and what they dispatch is unfinished too.
    for (const pipeline of host.pending) pipeline.cancel(abort)
    if (process.env.NODE_ENV !== 'production') this.#probe?.detach()
  }

  #start(action: string, payload: unknown, options?: DispatchOptions, report?: ExecutionReport): Pipeline {
    this.#checkAction(action)
    if (options !== undefined) checkDispatchOptions(nameAction(this.#host.name, action), options)
    const probe =
      process.env.NODE_ENV !== 'production' ? this.#probe?.dispatchStarted(action, payload) : undefined
    const pipeline = new Pipeline(this.#host, action, payload, report, probe)
    if (options?.signal) cancelOnSignal(pipeline, options.signal)
    pipeline.start()
    return pipeline
  }

  #checkAction(action: unknown): void {
    if (typeof action !== 'string')
      refuse(`Actions of "${this.#host.name}"`, 'the action', 'a string', action)
  }
}
