/**
 * Subjects are the things that an observer can look at. Each is a small view that its owner keeps alive;
 * an observer holds it weakly and tells subjects apart by identity.
 */
export type Subject = RegisterSubject | StoreSubject | RefSubject | LogSubject

/** One registration. The object keeps its identity for as long as the handler is registered. */
export interface HandlerFacts {
  readonly action: string
  readonly id: string
  readonly priority: number
  /** It was registered with `once`, and has run. */
  readonly isUsedUp?: boolean
  /** The app gave the `id`. Otherwise it was generated. */
  readonly hasOwnId: boolean
  readonly isFromHook: boolean
  /** Whether `<Activity>` hides its component. */
  isHidden(): boolean
  /** The function that the app wrote, not a wrapper around it. */
  source(): unknown
}

/** What a catalogue says about an action. */
export interface ActionFacts {
  readonly action: string
  readonly description: string
  readonly category: string
  readonly shortcuts: readonly string[]
}

export interface RegisterSubject {
  readonly kind: 'register'
  readonly name: string
  /** Set if it stands for the actions of another library's store. It then has no handlers. */
  readonly library?: string | undefined
  /** As for its store. */
  readonly reportsLate?: boolean | undefined
  /** Why the panel may not dispatch this action. */
  readonly whyNotSent?: ((action: string) => string | undefined) | undefined
  readonly handlers: () => HandlerFacts[]
  /** Empty unless the register belongs to a catalogue. */
  catalog(): ActionFacts[]
  /** Dispatches as the app would. Never rejects. */
  readonly dispatch: (action: string, payload: unknown) => Promise<DispatchOutcome>
  /** Calls `onDispatch` as each dispatch starts, until the returned function is called. There is one tap at a time. */
  readonly tap: (onDispatch: DispatchListener) => () => void
}

/** `cancel` ends the dispatch as its signal would. */
export type DispatchListener = (action: string, cancel: (reason: string) => void) => DispatchTap

/** Lets a stress test wrap the handlers of one dispatch. */
export interface DispatchTap {
  /** Is called in each handler's place, and calls it with `invoke`. */
  readonly around: ((handler: HandlerFacts, invoke: () => unknown) => unknown) | undefined
  ended(outcome: DispatchOutcome): void
}

/** How a dispatch ended. `dropped` means that a debounce or throttle discarded it. */
export interface DispatchOutcome {
  readonly status: 'ok' | 'error' | 'aborted' | 'dropped'
  readonly reason?: string | undefined
  readonly error?: unknown
}

export interface StoreSubject {
  readonly kind: 'store'
  readonly name: string
  /** The store context, or its Provider's `registryId`; absent for a store that stands alone. */
  readonly context?: string | undefined
  readonly strategy: string
  readonly description?: string | undefined
  readonly tags?: readonly string[] | undefined
  readonly version?: string | undefined
  /** Set if an adapter reports it. Its writes then have the place of their action. */
  readonly library?: string | undefined
  /** Its library reports a write only after the app's code has returned. */
  readonly reportsLate?: boolean | undefined
  /** Why it has no `restore` and no `write`, as the end of a sentence. */
  readonly whyReadOnly?: string | undefined
  /** Why `restore` would not give the app exactly this value. */
  readonly whyNotRestored?: ((value: unknown) => string | undefined) | undefined
  /** The current value. Not reported as a read. */
  read(): unknown
  /** The mounted components that subscribe, by name. No report tells of a change. Absent if not known. */
  subscribers?(): readonly SubscriberFacts[]
  /**
   * Sets this very value, without the comparison and the validator, and tells the listeners. It is reported
   * as a write. Absent when the store cannot be set.
   */
  readonly restore?: ((value: unknown) => void) | undefined
  /** Writes as the app would, through the comparison and the validator. Absent when the store cannot be set. */
  readonly write?: ((value: unknown) => void) | undefined
}

/** The mounted components of one name that subscribe to a store. */
export interface SubscriberFacts {
  readonly component: string
  /** How many are mounted. One that subscribes through several hooks counts once. */
  readonly count: number
  /** Their committed renders that a change of this store caused, since `count` was last 0. */
  readonly renders: number
}

export interface RefWait {
  /** The component whose hook started the wait, where React can name it. */
  readonly waiter: string | undefined
  /** On the `performance.now()` clock. */
  readonly since: number
}

/** A named place for a ref's target. */
export interface RefSubject {
  readonly kind: 'ref'
  readonly name: string
  readonly context: string
  readonly required: boolean
  /** `null` while nothing is mounted. */
  target(): unknown
  waits(): readonly RefWait[]
}

/** One line for the Logs view. */
export interface LogFacts {
  /** On the `Date.now()` clock. */
  readonly timestamp: number
  /** A `LogLevel`. */
  readonly level: number
  readonly type: string
  readonly message: string
  readonly details?: unknown
  /** The details are gone, and this is a summary of them, with other keys and types than they had. */
  readonly isSummary?: boolean
}

/** Anything that logs, such as a log monitor. */
export interface LogSubject {
  readonly kind: 'log'
  readonly name: string
  /** What it still holds, for an observer that arrives late. */
  entries(): readonly LogFacts[]
}
