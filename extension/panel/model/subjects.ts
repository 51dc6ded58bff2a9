import type { RecordOf } from '../../../bridge/protocol/records.ts'
import type { Totals } from '../../../bridge/protocol/totals.ts'
import type { Value } from '../../../bridge/values/value.ts'
import type { RecentDurations } from './actions/recent-durations.ts'
import type { RecentPayloads } from './actions/recent-payloads.ts'
import type { Mount, Wait, Write } from './events.ts'

/** Something that exists in the app. Events go on referring to it after it has gone. */
interface Existing {
  /** Its number in the page. */
  readonly id: number
  isGone: boolean
}

export interface Register extends Existing {
  readonly kind: 'register'
  readonly name: string
  catalog: RecordOf<'register'>['catalog']
  /** What the app has lately dispatched its actions with. */
  readonly payloads: RecentPayloads
}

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

export interface Store extends Existing {
  readonly kind: 'store'
  readonly name: string
  readonly facts: Omit<RecordOf<'store'>, 'patch'>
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

export type Subject = Register | Handler | Store | Ref
