import type { Clock } from '../../clock.ts'
import type { RecordOf } from '../../protocol/records.ts'
import { withBlocked } from '../../protocol/totals.ts'
import type { Redactor } from '../../values/redaction.ts'
import { field, isContainer, isLeaf, type Value } from '../../values/value.ts'
import type { SourceReader } from '../places/source-reader.ts'
import { StackTable } from '../places/stack-table.ts'
import { Authors, type Author } from './authors.ts'
import { BlockingTimer } from './blocking-timer.ts'
import { Capture } from './capture.ts'
import { Causes } from './causes.ts'
import { History } from './history.ts'

/** The fields that every event has. */
type Stamp = Omit<RecordOf<'mount'>, 'kind' | 'ref' | 'target'>

/** What each recorder needs to add an entry to the history. */
export class HistoryWriter {
  readonly capture: Capture
  readonly causes: Causes
  readonly authors: Authors
  readonly blocking: BlockingTimer
  readonly stacks: StackTable
  readonly history: History
  #lastId = 0

  constructor(clock: Clock, onAppend: () => void, redact?: Redactor, sources?: SourceReader) {
    const history = (this.history = new History(onAppend))
    this.capture = new Capture(clock, redact)
    this.stacks = new StackTable(
      { nextId: this.nextId, append: history.append.bind(history) },
      clock,
      sources,
    )
    this.causes = new Causes(clock, (call) => this.stacks.scriptOf(call))
    this.blocking = new BlockingTimer(clock, ({ id, handler }, start, duration) => {
      if (handler) handler.totals = withBlocked(handler.totals, duration)
      const time = this.capture.time(start)
      history.append({ kind: 'run-blocked', run: id, handler: handler?.id ?? 0, time, duration })
    })
    this.authors = new Authors(this.causes, this.stacks, this.blocking, clock, this.nextId)
  }

  /** Subjects, handlers, stacks, inputs, events and runs all take their ids from this one counter. */
  readonly nextId = (): number => ++this.#lastId

  stamp({ attribution, stack, isPlaceLeftOut, startedBy, input }: Author): Stamp {
    const cause = attribution && { how: attribution.how, runs: attribution.runs.map((run) => run.id) }
    return {
      stack: this.stacks.idOf(stack),
      id: this.nextId(),
      time: this.capture.time(),
      cause,
      isPlaceLeftOut,
      startedBy,
      input,
    }
  }

  /** The stack of a described error, or of one that is an item of the value. A redacted stack gives none. */
  errorStack(value: Value | undefined): number | undefined {
    if (value === undefined || !isContainer(value)) return undefined
    const error = [value, ...value.items].find((item) => isContainer(item) && item.type === 'error')
    const stack = error !== undefined && isContainer(error) ? field(error, 'stack') : undefined
    const text = isLeaf(stack) ? stack.text : stack
    return typeof text === 'string' ? this.stacks.idOf(this.stacks.intern(text, false)) : undefined
  }
}
