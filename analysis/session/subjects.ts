import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Totals } from '../../bridge/protocol/totals.ts'
import type { Value } from '../../bridge/values/value.ts'
import type { RecentDurations } from '../actions/recent-durations.ts'
import type { RecentPayloads } from '../actions/recent-payloads.ts'
import type { Mount, Wait, Write } from './events.ts'

/** Something that exists in the app. Events go on referring to it after it has gone. */
interface Existing {
  /** Its number in the page. */
  readonly id: number
  isGone: boolean
}

/** An `ActionRegister`, which the views call a context. */
export interface Register extends Existing {
  readonly kind: 'register'
  readonly name: string
  catalog: RecordOf<'register'>['catalog']
  /** What the app has lately dispatched its actions with. */
  readonly payloads: RecentPayloads
}

/** One registration of a handler, with its figures. */
export interface Handler extends Existing {
  readonly kind: 'handler'
  readonly register: Register
  readonly action: string
  readonly name: string
  readonly priority: number
  /** Of the runs that have ended. */
  totals: Totals
  /** Whether a run was seen to begin. */
  hasStarted: boolean
  readonly recent: RecentDurations
}

/** A store, with its present value and the writes that led to it. */
export interface Store extends Existing {
  readonly kind: 'store'
  readonly name: string
  readonly facts: Omit<RecordOf<'store'>, 'patch'>
  value: Value
  /** Oldest first. */
  writes: Write[]
}

/** A ref, with its target and who waits for one. */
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

/** Anything that the page gives a number and later calls gone. */
export type Subject = Register | Handler | Store | Ref
