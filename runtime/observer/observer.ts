import type {
  DispatchOutcome,
  HandlerFacts,
  LogFacts,
  LogSubject,
  RefSubject,
  RefWait,
  RegisterSubject,
  StoreSubject,
  Subject,
} from './subjects.ts'

/**
 * All that the runtime tells the outside about its work. Calls are synchronous and follow the change that
 * they report. An observer must not throw, and ignores reports about a subject that is not attached.
 */
export interface Observer {
  /**
   * The subject is in use. The observer reads its present state; reports then keep that up to date. What the app
   * created itself has an `origin`, whose stack says where.
   */
  attached(subject: Subject, origin: Error | undefined): void
  detached(subject: Subject): void

  handlerAdded(register: RegisterSubject, handler: HandlerFacts): void
  handlerRemoved(register: RegisterSubject, handler: HandlerFacts): void
  /** The component of a hook is unmounting, or the hook is about to register again. The handler may be inactive. */
  handlerUnmounted(register: RegisterSubject, handler: HandlerFacts): void
  handlerRefused(register: RegisterSubject, handler: HandlerFacts, reason: RefusalReason): void
  /** The answer of `register.catalog()` has changed. */
  catalogChanged(register: RegisterSubject): void
  /** Called first of all, before any gate or queue. `trigger` says what triggered the action, if known. */
  dispatchStarted(
    register: RegisterSubject,
    action: string,
    payload: unknown,
    trigger: string | undefined,
    details?: DispatchDetails,
  ): DispatchTrace | undefined

  /**
   * Who is calling now, to pass on with the report of a dispatch or a write. Call it in the public method itself: the
   * observer can also find the author when the report comes, but each frame in between makes that slower.
   */
  findAuthor(): FoundAuthor | undefined
  /**
   * For an adapter: the same, with its library's frames above the app's. `cut` takes the frames that are not the
   * author's off the top of the stack's text.
   */
  findAuthorThroughLibrary(cut?: (stack: string) => string): FoundAuthor | undefined
  /** For an adapter: another library is about to act on its state, or has just `written` a store. */
  libraryActing(written: StoreSubject | undefined): void
  /** For an adapter: if the app is in the past, returns true, and calls `work` once it is back in the present. */
  deferUntilPresent(work: () => unknown): boolean

  storeSubscribed(store: StoreSubject): void
  /** The app called `getValue()`. Reads that React makes to render are not reported. */
  storeRead(store: StoreSubject): void
  /** An updater is about to run. If it ends with the very same value, the returned function is called before the write. */
  storeUpdating(store: StoreSubject): (() => void) | undefined
  /** Called before the listeners run. `via` tells an `update` of the latest value from a plain overwrite. */
  storeWritten(store: StoreSubject, value: unknown, via: 'set' | 'update', author?: FoundAuthor): void
  /** The store is about to call its listeners, and calls the returned function afterwards. */
  storeNotifying(store: StoreSubject): (() => void) | undefined
  storeWriteDropped(
    store: StoreSubject,
    attempted: unknown,
    reason: 'equal' | 'rejected',
    author?: FoundAuthor,
  ): void

  /** The ref's target was mounted, replaced or unmounted. */
  refChanged(ref: RefSubject): void
  refWaitStarted(ref: RefSubject, wait: RefWait): void
  refWaitEnded(ref: RefSubject, wait: RefWait, outcome: RefWaitOutcome): void

  logged(log: LogSubject, entry: LogFacts): void
}

/** The part of an author that an adapter may read. An empty object stands for an author that is not known. */
export interface FoundAuthor {
  readonly stack?:
    | {
        readonly calls: readonly {
          readonly served: { readonly name: string | undefined }
          readonly dependency: string | undefined
        }[]
      }
    | undefined
}

/** What else is known of a dispatch. */
export interface DispatchDetails {
  /** With `parent`, it has the place of the dispatch whose run is on the stack. With none, it is found now. */
  readonly author?: FoundAuthor | 'parent' | undefined
  /** The library dispatched it for its own upkeep. */
  readonly isHousekeeping?: boolean | undefined
}

export type RefusalReason = 'duplicate-id' | 'limit'

export type RefWaitOutcome = 'mounted' | 'timeout' | 'cancelled'

/** Why a handler that was registered when the dispatch began did not run. */
export type SkipReason =
  | 'condition'
  | 'filter'
  | 'abort'
  | 'return'
  | 'jump'
  | 'error'
  | 'removed'
  | 'debounced'
  | 'throttled'
  /** A newer dispatch reached it first. */
  | 'superseded'

/** A decision about a whole dispatch. `loop` is runaway recursion. */
export type DispatchNote = 'debounced' | 'throttled' | 'queued' | 'retried' | 'timeout' | 'loop'

export interface DispatchTrace {
  noted(note: DispatchNote): void
  handlerSkipped(handler: HandlerFacts, reason: SkipReason): void
  /** One attempt of one handler; a retry is a new run, with `attempt` counting from 1. */
  runStarted(handler: HandlerFacts, attempt: number): RunTrace
  /** Called exactly once. */
  ended(outcome: DispatchOutcome): void
}

/** How a run ended. `aborted` means that it called `controller.abort`, or was cancelled while in flight. */
export type RunOutcome =
  | { readonly status: 'ok'; readonly result: unknown }
  | { readonly status: 'error' | 'timeout'; readonly error: unknown }
  | { readonly status: 'aborted'; readonly reason: string | undefined }

export interface RunTrace {
  /** Calls the handler. What happens inside `invoke` belongs to this run. Errors pass through. */
  call(invoke: () => unknown): unknown
  /** For an adapter: like `call`, for more work of the same run. It is not timed, and may follow the run's end. */
  runMore?<Result>(work: () => Result): Result
  /**
   * Stands in for `promise.then(onValue, onError)`, with the same timing. It must be the only reaction that
   * the runtime adds to the handler's promise: V8's async stack traces stop at a promise that has two.
   */
  follow(
    promise: Promise<unknown>,
    onValue: (value: unknown) => void,
    onError: (error: unknown) => void,
  ): void
  payloadModified(payload: unknown): void
  /** Called exactly once. `result` is what the run returned, or else what it last gave the controller. */
  ended(outcome: RunOutcome): void
}
