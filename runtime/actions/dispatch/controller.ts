import type { Abort } from '../../abort.ts'
import { checkFunction, checkNumber } from '../../checks.ts'
import type { RunTrace } from '../../observer/observer.ts'
import type { PipelineController } from '../handlers/handler.ts'

/** The part of a dispatch that its controllers change. */
export interface SharedData {
  payload: unknown
  readonly results: unknown[]
}

/** A dispatch, as a controller sees it. */
export interface Controllable {
  readonly shared: SharedData
  /** How messages name it. */
  describe(): string
  /** It has not settled, and no handler has won its race. */
  isOpen(): boolean
  abort(abort: Abort): void
  /** Ends it early, as a success. */
  finish(result: unknown): void
  /** Returns a function that undoes the jump, if it is possible. */
  requestJump(from: object, priority: number): (() => void) | undefined
  /** An `AbortController` that is aborted along with the dispatch. */
  createAborter(): AbortController
}

/** What one controller has done to its dispatch. A retry or a lost race undoes it. */
export class ControllerState {
  readonly pipeline: Controllable
  /** Each jumps back at most once: a handler, or the controller of `createPipelineController`. */
  readonly jumper: object
  /** Set in development only. */
  declare trace?: RunTrace | undefined
  /** What its handler returned, or else what it was last given. */
  result: unknown
  /** Set if it aborted the dispatch, or its handler stopped because its signal was aborted. */
  abortedBy: Abort | undefined
  /** Its run was abandoned or will be retried, so it changes nothing any more. */
  isRevoked = false
  /** Made when its signal is first asked for. */
  aborter: AbortController | undefined
  #undos: (() => void)[] | undefined

  constructor(pipeline: Controllable, jumper?: object) {
    this.pipeline = pipeline
    this.jumper = jumper ?? this
  }

  /** Whether the controller can still change the dispatch. */
  isActive(): boolean {
    return !this.isRevoked && this.pipeline.isOpen()
  }

  getAborter(): AbortController {
    return (this.aborter ??= this.pipeline.createAborter())
  }

  addResult(result: unknown): void {
    const { results } = this.pipeline.shared
    results.push((this.result = result))
    this.onUndo(() => {
      const index = results.findLastIndex((other) => Object.is(other, result))
      if (index >= 0) results.splice(index, 1)
    })
  }

  onUndo(undo: (() => void) | undefined): void {
    if (undo) (this.#undos ??= []).push(undo)
  }

  undo(): void {
    while (this.#undos?.length) this.#undos.pop()?.()
    this.result = undefined
  }
}

/** A handler's second argument. Getters make its functions, so that a handler pays only for those it uses. */
export class Controller implements PipelineController {
  readonly #state: () => ControllerState

  constructor(state: () => ControllerState) {
    this.#state = state
  }

  get signal(): AbortSignal {
    return this.#state().getAborter().signal
  }

  get abort(): PipelineController['abort'] {
    return whileActive(this.#state(), (state, reason?: string, detail?: unknown) =>
      state.pipeline.abort((state.abortedBy = { reason, detail })),
    )
  }

  get return(): PipelineController['return'] {
    return whileActive(this.#state(), (state, result: unknown) =>
      state.pipeline.finish((state.result = result)),
    )
  }

  get jumpToPriority(): PipelineController['jumpToPriority'] {
    return whileActive(this.#state(), (state, priority: number) => {
      if (process.env.NODE_ENV !== 'production')
        checkNumber(state.pipeline.describe(), 'the argument of jumpToPriority', priority)
      state.onUndo(state.pipeline.requestJump(state.jumper, priority))
    })
  }

  get getPayload(): PipelineController['getPayload'] {
    return () => this.#state().pipeline.shared.payload
  }

  get modifyPayload(): PipelineController['modifyPayload'] {
    return whileActive(this.#state(), (state, modify: (payload: unknown) => unknown) => {
      if (process.env.NODE_ENV !== 'production')
        checkFunction(state.pipeline.describe(), 'the argument of modifyPayload', modify)
      const { shared } = state.pipeline
      const before = shared.payload
      const after = (shared.payload = modify(before))
      state.onUndo(() => {
        // Unless a handler that runs beside it has built on the change.
        if (Object.is(shared.payload, after)) shared.payload = before
      })
      if (process.env.NODE_ENV !== 'production') state.trace?.payloadModified(after)
    })
  }

  get setResult(): PipelineController['setResult'] {
    return whileActive(this.#state(), (state, result: unknown) => state.addResult(result))
  }

  get getResults(): PipelineController['getResults'] {
    return () => [...this.#state().pipeline.shared.results]
  }

  get mergeResult(): PipelineController['mergeResult'] {
    return whileActive(this.#state(), (state, merge: (previous: unknown[], current: unknown) => unknown) => {
      if (process.env.NODE_ENV !== 'production')
        checkFunction(state.pipeline.describe(), 'the argument of mergeResult', merge)
      const { results } = state.pipeline.shared
      const merged = merge(results.slice(0, -1), results.at(-1))
      const index = Math.max(results.length - 1, 0)
      const replaced = results.splice(index)
      state.onUndo(() => results.splice(index, 0, ...replaced))
      state.addResult(merged)
    })
  }
}

function whileActive<Args extends unknown[]>(
  state: ControllerState,
  act: (state: ControllerState, ...args: Args) => void,
): (...args: Args) => void {
  return (...args) => {
    if (state.isActive()) act(state, ...args)
  }
}
