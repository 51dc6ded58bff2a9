import type { Clock } from '../../clock.ts'
import type { Cause } from '../../protocol/records.ts'
import type { Redactor } from '../../values/redaction.ts'
import { Capture } from './capture.ts'
import { Causes } from './causes.ts'
import { History } from './history.ts'

/** What each recorder needs to add an entry to the history. */
export class HistoryWriter {
  readonly capture: Capture
  readonly causes: Causes
  readonly history: History
  #lastId = 0

  constructor(clock: Clock, onAppend: () => void, redact?: Redactor) {
    this.capture = new Capture(clock, redact)
    this.causes = new Causes(clock)
    this.history = new History(onAppend)
  }

  /** Subjects, handlers, events and runs all take their ids from this one counter. */
  nextId(): number {
    return ++this.#lastId
  }

  /** The fields that every event has. */
  stamp(attribution = this.causes.find()): { id: number; time: number; cause: Cause | undefined } {
    const cause = attribution && { how: attribution.how, runs: attribution.runs.map((run) => run.id) }
    return { id: this.nextId(), time: this.capture.time(), cause }
  }
}
