import type { Cause as WireCause, RecordOf } from '../../bridge/protocol/records.ts'
import type { Change } from '../../bridge/values/changes.ts'
import type { Patch } from '../../bridge/values/patch.ts'
import type { Value } from '../../bridge/values/value.ts'
import type { Handler, Ref, Register, Store } from './subjects.ts'

/** What all events have. */
export interface Stamp {
  /** The order in which the panel learnt of events. No two have the same. */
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
  readonly isSole: boolean
}

/** `unknown` is for work whose end fell in a gap. */
type Progress = 'pending' | 'unknown'

/** One dispatch, filled in as its records come. */
export interface Dispatch extends Stamp {
  readonly kind: 'dispatch'
  readonly register: Register
  readonly action: string
  readonly payload: Value
  readonly trigger: string | undefined
  /** What became of each handler, in order. */
  readonly turns: (Run | Skip)[]
  readonly notes: RecordOf<'note'>['note'][]
  status: RecordOf<'dispatch-end'>['status'] | Progress
  /** Some of its turns may have fallen in a gap. */
  isPartial: boolean
  duration: number | undefined
  reason: string | undefined
  error: Value | undefined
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
  /** Its result, its error or its reason to abort. */
  value: Value | undefined
  /** The payload that it had been given, if it changed it. */
  received?: Value
  /** The payload that it passed on, if it changed it. */
  payload: Value | undefined
}

/** A handler that a dispatch passed over. */
export interface Skip extends Turn {
  readonly kind: 'skip'
  readonly reason: RecordOf<'skip'>['reason']
}

/** A change to a store, or an attempt at one. */
export interface Write extends Stamp {
  readonly kind: 'write'
  readonly store: Store
  /** `equal` and `rejected` changed nothing. `catch-up` stands for the writes that fell in a gap. */
  readonly outcome: 'written' | 'equal' | 'rejected' | 'catch-up'
  /** Its number in the page. A `catch-up` has none. */
  readonly id: number | undefined
  /** If its run had read the store, and others wrote since: the `id` of the last write that it had seen. */
  readonly lastSeen: number | undefined
  /** The user made it, by editing a value. */
  readonly isEdit: boolean
  /** The way from the value before to the value after, and back. Absent if the value stayed. */
  readonly patches: { readonly forward: Patch; readonly back: Patch } | undefined
  /** What it changed, or would have. */
  readonly changes: readonly Change[]
}

/** A ref got a target, or with `null` lost it. */
export interface Mount extends Stamp {
  readonly kind: 'mount'
  readonly ref: Ref
  readonly target: string | null
}

/** A wait for a ref to mount. */
export interface Wait extends Stamp {
  readonly kind: 'wait'
  readonly ref: Ref
  readonly waiter: string | undefined
  outcome: RecordOf<'wait-end'>['outcome'] | Progress
  duration: number | undefined
}

/** An entry of a log monitor. */
export interface LogEntry extends Stamp {
  readonly kind: 'log'
  readonly source: string
  readonly level: number
  readonly type: string
  readonly message: string
  readonly details: Value | undefined
}

/** Stands where the page dropped events before the panel could take them. */
export interface Gap extends Stamp {
  readonly kind: 'gap'
  count: number
}

/** Stands where the page was loaded again, in a log that is kept across reloads. */
export interface Reload extends Stamp {
  readonly kind: 'reload'
}

/** An event that a handler run can be the cause of. */
export type Effect = Dispatch | Write | LogEntry | Wait | Mount
