import type { Clock } from '../../clock.ts'
import type { Cause } from '../../protocol/records.ts'
import type { Redactor } from '../../values/redaction.ts'
import { Capture } from './capture.ts'
import { Causes, toCause } from './causes.ts'
import { History } from './history.ts'

/** What every part of the recorder writes with, and writes to. */
export class Journal {
  readonly capture: Capture
  readonly causes: Causes
  readonly history: History
  #lastId = 0

  constructor(clock: Clock, onAppend: () => void, redact?: Redactor) {
    this.capture = new Capture(clock, redact)
    this.causes = new Causes(clock)
    this.history = new History(onAppend)
  }

  /** Subjects, handlers, events and runs all take their ids from this one rising count. */
  nextId(): number {
    return ++this.#lastId
  }

  /** The fields that every event has. */
  stamp(attribution = this.causes.find()): { id: number; time: number; cause: Cause | undefined } {
    return { id: this.nextId(), time: this.capture.time(), cause: toCause(attribution) }
  }
}
