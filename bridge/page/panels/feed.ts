import type { Clock } from '../../clock.ts'
import { isFact, type Entry } from '../../protocol/baseline.ts'
import { writeMessage } from '../../protocol/message-text.ts'
import type { History } from '../history/history.ts'
import type { HistoryWriter } from '../history/history-writer.ts'
import { Patcher } from '../history/patcher.ts'

/** How long events are collected before a batch is sent. */
const BATCH_DELAY_MS = 10
/** A batch ends at this many characters, or when making it has taken this long. */
const BATCH_LENGTH = 256 * 1024
const BATCH_MS = 8
/** How many batches may be unacknowledged. Beyond that the feed waits, while the history drops its oldest entries. */
const WINDOW = 4

/** Who a feed is for. */
export interface FeedAddress {
  readonly app: string
  readonly panel: string
  readonly feed: number
}

/** Sends the history to one panel, no faster than the panel takes it in. */
export class Feed {
  readonly address: FeedAddress
  readonly #history: History
  readonly #clock: Clock
  readonly #patcher: Patcher
  readonly #send: (text: string) => void
  #position: number
  /** What is left to send of a snapshot, last first. */
  #snapshot: Entry[]
  /** The registers, handlers, stores and refs that the panel knows of, and the descriptions that it was sent. */
  readonly #subjects = new Set<number>()
  readonly #sentFacts = new WeakSet<Entry>()
  /** The number of the last batch sent. */
  seq = 0
  #acknowledged = 0
  #cancelTimer: (() => void) | undefined

  /** Starts with a snapshot of the moment at `position`, or of the oldest that is still held. */
  constructor(
    address: FeedAddress,
    position: number,
    { history, capture }: HistoryWriter,
    send: (text: string) => void,
  ) {
    this.address = address
    this.#history = history
    this.#clock = capture.clock
    this.#patcher = new Patcher(capture)
    this.#send = send
    this.#position = Math.min(Math.max(position, history.start), history.end)
    this.#snapshot = history.snapshotAt(this.#position).reverse()
  }

  /** There may be something new to send. */
  wake(delay = BATCH_DELAY_MS): void {
    if (this.#cancelTimer || !this.#canSend) return
    this.#cancelTimer = this.#clock.after(delay, () => {
      this.#cancelTimer = undefined
      this.#sendBatch()
    })
  }

  acknowledge(seq: number): void {
    this.#acknowledged = Math.max(this.#acknowledged, Math.min(seq, this.seq))
    this.wake(0)
  }

  close(): void {
    this.#cancelTimer?.()
  }

  get #canSend(): boolean {
    return (
      this.seq - this.#acknowledged < WINDOW &&
      (this.#snapshot.length > 0 || this.#position < this.#history.end)
    )
  }

  #next(): Entry | undefined {
    if (this.#snapshot.length === 0 && this.#position < this.#history.start) {
      this.#position = this.#history.start
      this.#snapshot = this.#changesUpTo(this.#position).reverse()
    }
    if (this.#snapshot.length > 0) return this.#snapshot.pop()
    return this.#position < this.#history.end ? this.#history.at(this.#position++) : undefined
  }

  /**
   * A snapshot without what the panel already has. A whole one may take so long to send that the history
   * moves on again, and then the panel would never get anything else.
   */
  #changesUpTo(position: number): Entry[] {
    const gone = new Set(this.#subjects)
    const changes = this.#history.snapshotAt(position).filter((entry) => {
      if (isFact(entry)) gone.delete(entry.id)
      return entry.kind !== 'snapshot' && !this.#sentFacts.has(entry)
    })
    return [...Array.from(gone, (id): Entry => ({ kind: 'gone', id })), ...changes]
  }

  #noteSent(entry: Entry): void {
    if (entry.kind === 'gone') this.#subjects.delete(entry.id)
    if (!isFact(entry)) return
    this.#subjects.add(entry.id)
    this.#sentFacts.add(entry)
  }

  #sendBatch(): void {
    const deadline = this.#clock.now() + BATCH_MS
    const texts: string[] = []
    let length = 0
    for (let entry = this.#next(); entry; entry = this.#next()) {
      const text = JSON.stringify(this.#patcher.toRecord(entry))
      this.#noteSent(entry)
      texts.push(text)
      length += text.length
      if (length >= BATCH_LENGTH || ('held' in entry && this.#clock.now() >= deadline)) break
    }
    const position = this.#snapshot.length === 0 ? this.#position : undefined
    // Each record is already text, as its length had to be known. `records` comes last, so they go in at the end.
    const empty = writeMessage({ kind: 'batch', ...this.address, seq: ++this.seq, position, records: [] })
    this.#send(`${empty.slice(0, -2)}${texts.join(',')}]}`)
    this.wake(0)
  }
}
