import { observer } from '../../../runtime/observer/hub.ts'
import type { DispatchDetails } from '../../../runtime/observer/observer.ts'
import { nameOf } from '../../values/reflect.ts'
import { setBounded } from '../set-bounded.ts'
import type { ClientOptions } from './client-options.ts'
import type { KeptPresent } from './kept-present.ts'
import { payloadOf, type LibraryStore } from './library-store.ts'
import { withoutMiddleware } from './middleware-frames.ts'
import { isAction, type Action } from './shapes.ts'
import { OK, Step } from './step.ts'
import {
  describeThunk,
  isHousekeeping,
  isSubscription,
  lifecycleOf,
  makerOf,
  outcomeOf,
  outcomeOfRejection,
} from './toolkit.ts'

export type Dispatch = (action: unknown, ...rest: unknown[]) => unknown
type Thunk = (dispatch: Dispatch, ...rest: unknown[]) => unknown
type Author = DispatchDetails['author']

/** A thunk may never end, and an app may make up action types without end. */
const MAX_KEPT = 10_000
/** Housekeeping is not worth a stack trace, and has no line in the app. */
const NO_AUTHOR = {}
const IS_THUNK = 'It is a thunk or a request, which only the app can start.'
const IS_SANITIZED = 'The app’s actionSanitizer changes this action, so the panel does not know the real one.'

/** A call of `dispatch` that is on its way through the middleware. */
interface Call {
  readonly author: Author
  /** Of the action. A middleware may dispatch others before it lets that one pass. A thunk has none. */
  readonly type: string | undefined
  /** The call's own step. What the middleware dispatches after it was set off by it. */
  first?: Step | undefined
}

/** Reports the actions and thunks of one Redux store. It sees them twice: above the middleware, and below it. */
export class ReduxActions {
  /** By action type, why the panel may not send it. */
  readonly refusals = new Map<string, string>()
  readonly #present: KeptPresent
  readonly #store: LibraryStore
  readonly #options: ClientOptions
  /** The thunks in flight, by `requestId`. */
  readonly #thunks = new Map<string, Step>()
  #call: Call | undefined

  constructor(store: LibraryStore, options: ClientOptions, present: KeptPresent) {
    this.#present = present
    this.#store = store
    this.#options = options
  }

  /** Above the middleware, where the app's own frame is near and a thunk is still a function. */
  enter(action: unknown, next: (action: unknown) => unknown, knownAuthor?: Author): unknown {
    if (!observer) return next(action)
    const maker = typeof action === 'function' ? makerOf(action) : undefined
    // It ends no time travel, unless it leads to a request.
    const maySubscribe =
      maker === 'RTK Query' || (isAction(action) && isSubscription(action, this.#store.access.getState()))
    if (!maySubscribe) observer.libraryActing(undefined)
    const author = knownAuthor ?? observer.findAuthorThroughLibrary()
    if (maker === 'app') return this.#during(undefined, () => this.#runThunk(action, next, author))
    const passed = maker === 'createAsyncThunk' ? this.#traceAsyncThunk(action as Thunk, author) : action
    const call = { author, type: isAction(action) ? action.type : undefined }
    return this.#during(call, () => (maySubscribe ? this.#present.during(() => next(passed)) : next(passed)))
  }

  /** Below the middleware. `reduce` is given no step for an action that the app hides. */
  arrive(action: Action, reduce: (step: Step | undefined) => unknown): unknown {
    const mayWait = isSubscription(action, this.#store.access.getState())
    if (mayWait && observer?.deferUntilPresent(() => this.arrive(action, reduce))) return action
    observer?.libraryActing(undefined)
    const state = this.#store.access.getState()
    const shown = this.#options.allows(action, state) ? this.#options.sanitizeAction(action) : undefined
    if (shown && shown !== action) this.#refuse(shown.type, IS_SANITIZED)
    const isUpkeep = isHousekeeping(action, state)
    // RTK Query slips its own action in before the app's first one.
    const call = isUpkeep ? { author: NO_AUTHOR, type: action.type } : this.#call
    const lifecycle = lifecycleOf(action)
    const start = (author: Author): Step | undefined =>
      shown &&
      new Step(this.#store.register, {
        worker: 'reducer',
        action: shown.type,
        payload: payloadOf(shown),
        isHousekeeping: isUpkeep,
        author,
      })

    if (shown && lifecycle?.isStart) this.#startThunk(lifecycle.id, shown, call)
    const thunk = lifecycle && this.#thunks.get(lifecycle.id)
    const step = thunk ? thunk.resume(() => start('parent')) : shown && startInCall(call, action, start)
    try {
      return this.#during(undefined, () => (step ? step.resume(() => reduce(step)) : reduce(undefined)))
    } finally {
      step?.end(OK)
      if (lifecycle && !lifecycle.isStart) {
        this.#thunks.delete(lifecycle.id)
        thunk?.end(outcomeOf(action, shown))
      }
    }
  }

  #startThunk(id: string, pending: Action, call: Call | undefined): void {
    const facts = describeThunk(pending)
    this.#refuse(facts.action, IS_THUNK)
    const step = startInCall(call, pending, (author) => new Step(this.#store.register, { ...facts, author }))
    if (step) setBounded(this.#thunks, id, step, MAX_KEPT)
  }

  #runThunk(thunk: unknown, next: (action: unknown) => unknown, author: Author): unknown {
    const action = nameOf(thunk) || 'thunk'
    if (!this.#options.allows({ type: action }, this.#store.access.getState())) return next(thunk)
    this.#refuse(action, IS_THUNK)
    const step = new Step(this.#store.register, {
      worker: 'thunk',
      action,
      payload: thunk,
      source: thunk,
      author,
    })
    const result = step.call(() => next(thunk))
    if (isPlainPromise(result)) return step.follow(result, outcomeOfRejection)
    step.end(OK)
    return result
  }

  /**
   * Gives the thunk a `dispatch` that knows whose it is, also after an `await`. No other kind of thunk may get one:
   * RTK Query finds its running requests by the identity of `dispatch`.
   */
  #traceAsyncThunk(thunk: Thunk, author: Author): Thunk {
    return (dispatch, ...rest) => {
      let step: Step | undefined
      const traced: Dispatch = (action, ...more) => {
        const next = (passed: unknown): unknown => dispatch(passed, ...more)
        const id = lifecycleOf(action)?.id
        if (step) return step.resume(() => this.enter(action, next, id === undefined ? undefined : 'parent'))
        const result = this.enter(action, next, id === undefined ? undefined : author)
        if (id !== undefined) step = this.#thunks.get(id)
        return result
      }
      return thunk(traced, ...rest)
    }
  }

  #during(call: Call | undefined, work: () => unknown): unknown {
    const outer = this.#call
    this.#call = call
    try {
      return work()
    } finally {
      this.#call = outer
    }
  }

  #refuse(type: string, reason: string): void {
    setBounded(this.refusals, type, reason, MAX_KEPT)
  }
}

function startInCall(
  call: Call | undefined,
  { type }: Action,
  start: (author: Author) => Step | undefined,
): Step | undefined {
  if (call?.first)
    return call.first.resume(() => start(observer?.findAuthorThroughLibrary(withoutMiddleware)))
  const step = start(call?.author ?? observer?.findAuthorThroughLibrary(withoutMiddleware))
  if (call && (call.type ?? type) === type) call.first = step
  return step
}

/** One with properties of its own, such as `abort`, cannot be replaced by another. */
function isPlainPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise && value.constructor === Promise && Object.keys(value).length === 0
}
