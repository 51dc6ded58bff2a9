import type { Abort } from '../../abort.ts'
import { checkFunction, checkNumber } from '../../checks.ts'
import type { RunTrace } from '../../observer/observer.ts'
import type { PipelineController } from '../handlers/handler.ts'

/** The part of a dispatch that its controllers change. */
export interface DispatchData {
  payload: unknown
  readonly results: unknown[]
}

/** A dispatch, as a controller sees it. */
export interface Controllable {
  readonly data: DispatchData
  /** How messages name it. */
  label(): string
  /** It has not settled, and no handler has won its race. */
  isOpen(): boolean
  abort(abort: Abort): void
  /** Ends it early, as a success. */
  finish(result: unknown): void
  /** Returns a function that undoes the jump, if it is possible. */
  jump(from: object, priority: number): (() => void) | undefined
  /** An `AbortController` that is aborted along with the dispatch. */
  createAborter(): AbortController
}

/** What one controller has done to its dispatch. A retry or a lost race undoes it. */
export class ControllerState {
  readonly dispatch: Controllable
  /** Each jumps back at most once: a handler, or the controller of `createPipelineController`. */
  readonly jumper: object
  /** Set in development only. */
  declare trace?: RunTrace | undefined
  /** What its handler returned, or else what it was last given. */
  result: unknown
  /** Set if it aborted the dispatch, or its handler stopped because its signal was aborted. */
  abortedBy: Abort | undefined
  #isRevoked = false
  #aborter: AbortController | undefined
  #undos: (() => void)[] | undefined

  constructor(dispatch: Controllable, jumper?: object) {
    this.dispatch = dispatch
    this.jumper = jumper ?? this
  }

  /** Whether the controller can still change the dispatch. */
  isActive(): boolean {
    return !this.#isRevoked && this.dispatch.isOpen()
  }

  revoke(): void {
    this.#isRevoked = true
  }

  aborter(): AbortController {
    return (this.#aborter ??= this.dispatch.createAborter())
  }

  /** The signal, if anything has asked for it. */
  usedSignal(): AbortSignal | undefined {
    return this.#aborter?.signal
  }

  addResult(result: unknown): void {
    const { results } = this.dispatch.data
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
    return this.#state().aborter().signal
  }

  get abort(): PipelineController['abort'] {
    return whileActive(this.#state(), (state, reason?: string, detail?: unknown) =>
      state.dispatch.abort((state.abortedBy = { reason, detail })),
    )
  }

  get return(): PipelineController['return'] {
    return whileActive(this.#state(), (state, result: unknown) =>
      state.dispatch.finish((state.result = result)),
    )
  }

  get jumpToPriority(): PipelineController['jumpToPriority'] {
    return whileActive(this.#state(), (state, priority: number) => {
      if (process.env.NODE_ENV !== 'production')
        checkNumber(state.dispatch.label(), 'the argument of jumpToPriority', priority)
      state.onUndo(state.dispatch.jump(state.jumper, priority))
    })
  }

  get getPayload(): PipelineController['getPayload'] {
    return () => this.#state().dispatch.data.payload
  }

  get modifyPayload(): PipelineController['modifyPayload'] {
    return whileActive(this.#state(), (state, modify: (payload: unknown) => unknown) => {
      if (process.env.NODE_ENV !== 'production')
        checkFunction(state.dispatch.label(), 'the argument of modifyPayload', modify)
      const { data } = state.dispatch
      const before = data.payload
      const after = (data.payload = modify(before))
      state.onUndo(() => {
        // Unless a handler that runs beside it has built on the change.
        if (Object.is(data.payload, after)) data.payload = before
      })
      if (process.env.NODE_ENV !== 'production') state.trace?.payloadModified(after)
    })
  }

  get setResult(): PipelineController['setResult'] {
    return whileActive(this.#state(), (state, result: unknown) => state.addResult(result))
  }

  get getResults(): PipelineController['getResults'] {
    return () => [...this.#state().dispatch.data.results]
  }

  get mergeResult(): PipelineController['mergeResult'] {
    return whileActive(this.#state(), (state, merge: (previous: unknown[], current: unknown) => unknown) => {
      if (process.env.NODE_ENV !== 'production')
        checkFunction(state.dispatch.label(), 'the argument of mergeResult', merge)
      const { results } = state.dispatch.data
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
