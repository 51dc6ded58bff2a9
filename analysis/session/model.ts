import type { Frame, StartedBy, UserInput } from '../../bridge/protocol/places.ts'
import type { Cause as WireCause, RecordOf } from '../../bridge/protocol/records.ts'
import type { Totals } from '../../bridge/protocol/totals.ts'
import type { Change } from '../../bridge/values/changes.ts'
import type { Patch } from '../../bridge/values/patch.ts'
import type { Value } from '../../bridge/values/value.ts'
import type { RecentDurations, RecentPayloads } from './recent.ts'

/** Something that exists in the app. Events go on referring to it after it has gone. */
interface Existing {
  /** Its id in the page. */
  readonly id: number
  isGone: boolean
}

/** The calls that led to an event, innermost first. Its frames are replaced when the page has mapped them. */
export interface Stack extends Existing {
  frames: readonly Frame[]
}

/** An `ActionRegister`, which the views call a context. */
export interface Register extends Existing {
  readonly kind: 'register'
  readonly name: string
  /** Set if it stands for the actions of another library's store. Their runs have no handler. */
  readonly library?: string | undefined
  /** That library tells of an action only after the app's code has returned. */
  readonly reportsLate?: boolean | undefined
  /** Where it was created. */
  stack?: Stack | undefined
  /** `name` is only the default. */
  isUnnamed?: boolean | undefined
  catalog: RecordOf<'register'>['catalog']
  /** What the app has recently dispatched its actions with. */
  readonly payloads: RecentPayloads
}

/** A handler, with its figures. It stays the same object when it is registered again, as on a remount. */
export interface Handler extends Existing {
  readonly kind: 'handler'
  readonly register: Register
  readonly action: string
  readonly name: string
  /** What to call it, where `name` is its id in the API. */
  readonly label?: string | undefined
  /** It has neither an id nor a function name. */
  readonly isUnnamed?: boolean | undefined
  /** Where it was registered. */
  readonly stack?: Stack | undefined
  /** Why it is gone, while the page still remembers it. */
  inactive?: RecordOf<'handler'>['inactive']
  readonly priority: number
  /** Of the runs that have ended. */
  totals: Totals
  /** Whether a run was seen to begin. */
  hasStarted: boolean
  readonly recent: RecentDurations
}

export interface Store extends Existing {
  readonly kind: 'store'
  readonly name: string
  readonly facts: Omit<RecordOf<'store'>, 'patch'>
  /** The key of the last event before it was first reported. */
  readonly since: number
  value: Value
  /** Oldest first. */
  writes: Write[]
}

export interface Ref extends Existing {
  readonly kind: 'ref'
  readonly name: string
  readonly context: string
  readonly isRequired: boolean
  /** `null` while nothing is mounted. */
  target: string | null
  /** The waits that are still pending, by id. */
  readonly waits: Map<number, Wait>
  /** The wait that ended last, unless the ref has mounted since. */
  lastWait: Wait | undefined
  history: (Mount | Wait)[]
}

/** Anything in the app that has an id, and exists until the page reports it gone. */
export type Subject = Register | Handler | Store | Ref

/** Who made an event. An app on package 0.1.0 tells none of this. */
export interface Authored {
  readonly stack?: Stack | undefined
  /** It has no stack because events came too fast. */
  readonly isPlaceLeftOut?: boolean | undefined
  readonly startedBy?: StartedBy | undefined
  /** If a store's listener made it, the write that the listener was called for. */
  readonly wokenBy?: Write | undefined
  readonly input?: UserInput | undefined
}

export interface EventBase extends Authored {
  /** Unique, and rising in the order in which events arrived. */
  readonly key: number
  /** Milliseconds since 1970. */
  readonly time: number
  readonly cause: Cause | undefined
}

/** The runs behind an event. There are none if the panel never saw them, or there were too many to name. */
export interface Cause {
  readonly how: WireCause['how']
  readonly runs: readonly Run[]
  /** Whether the page named one run and no other. */
  readonly isSingle: boolean
}

/** `unknown` is for work whose end fell in a gap. */
type Progress = 'pending' | 'unknown'

/** One dispatch, filled in as its records come. */
export interface Dispatch extends EventBase {
  readonly kind: 'dispatch'
  /** Its id in the page. */
  readonly id: number
  readonly register: Register
  readonly action: string
  readonly payload: Value
  readonly trigger: string | undefined
  /** A library dispatched it for its own upkeep. */
  readonly isHousekeeping?: boolean | undefined
  /** What happened to each handler, in order. */
  readonly turns: (Run | Skip)[]
  readonly absences: readonly Absence[]
  readonly notes: RecordOf<'note'>['note'][]
  status: RecordOf<'dispatch-end'>['status'] | Progress
  /** Some of its turns may have fallen in a gap. */
  isPartial: boolean
  duration: number | undefined
  reason: string | undefined
  error: Value | undefined
  errorStack?: Stack | undefined
}

/** A handler that had been registered for an action, and whose component was away when the action came. */
export interface Absence {
  readonly handler: Handler
  readonly reason: 'unmounted' | 'hidden'
}

interface Turn {
  readonly dispatch: Dispatch
  readonly handler: Handler | undefined
  readonly name: string
  readonly time: number
}

/** One attempt of a handler. */
export interface Run extends Turn {
  readonly kind: 'run'
  readonly attempt: number
  /** What it did, or may have done: each event's `cause` says how sure that is. */
  readonly effects: Effect[]
  status: RecordOf<'run-end'>['status'] | Progress
  duration: number | undefined
  /** When it held the page, as far as the browser told. The rest of its duration it was waiting. */
  holds: readonly { readonly time: number; readonly duration: number }[]
  /** Its result, its error or its reason to abort. */
  value: Value | undefined
  errorStack?: Stack | undefined
  /** The payload that it had been given, if it changed it. */
  received?: Value | undefined
  /** The payload that it passed on, if it changed it. */
  payload: Value | undefined
}

/** A handler that did not run in a dispatch. */
export interface Skip extends Turn {
  readonly kind: 'skip'
  readonly reason: RecordOf<'skip'>['reason']
  /** For a handler that was gone at its turn: how it went, and which run of the dispatch was going on then. */
  readonly removal?: { readonly how: NonNullable<Handler['inactive']>; readonly during: Run | undefined }
}

/** A change to a store, or an attempt at one. */
export interface Write extends EventBase {
  readonly kind: 'write'
  readonly store: Store
  /** `equal` and `rejected` changed nothing. `catch-up` stands for the writes that fell in a gap. */
  readonly outcome: 'written' | 'equal' | 'rejected' | 'catch-up'
  /** Its id in the page. A `catch-up` has none. */
  readonly id: number | undefined
  /** If its run had read the store, and others wrote since: the `id` of the last write that it had seen. */
  readonly lastSeen: number | undefined
  /** Where that run had read the store. */
  readonly readStack?: Stack | undefined
  /** The user made it, by editing a value. */
  readonly isEdit: boolean
  /** An `update` changed a class instance and kept the value, so no listener was called. */
  readonly isInPlace?: boolean
  /** From the value before to the value after, and back. Absent if the value did not change. */
  readonly patches: { readonly forward: Patch; readonly back: Patch } | undefined
  /** What it changed, or would have. */
  readonly changes: readonly Change[]
}

/** A ref got a target, or with `null` lost it. */
export interface Mount extends EventBase {
  readonly kind: 'mount'
  readonly ref: Ref
  readonly target: string | null
}

export interface Wait extends EventBase {
  readonly kind: 'wait'
  readonly ref: Ref
  readonly waiter: string | undefined
  outcome: RecordOf<'wait-end'>['outcome'] | Progress
  duration: number | undefined
}

export interface LogEntry extends EventBase {
  readonly kind: 'log'
  readonly source: string
  readonly level: number
  readonly type: string
  readonly message: string
  readonly details: Value | undefined
  readonly errorStack?: Stack | undefined
}

/** Marks where the page dropped events before the panel could take them. */
interface Gap extends EventBase {
  readonly kind: 'gap'
  count: number
}

/** Marks where the page was loaded again, in a log that is kept across reloads. */
interface Reload extends EventBase {
  readonly kind: 'reload'
}

/** An event that a handler run can be the cause of. */
export type Effect = Dispatch | Write | LogEntry | Wait | Mount

/** A write is a row only if no handler is known to have made it. */
export type ActionRow = Dispatch | Write | Gap | Reload
