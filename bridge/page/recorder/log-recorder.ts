import type { LogFacts, LogSubject } from '../../../runtime/observer/subjects.ts'
import { PAYLOAD_LIMITS } from '../../values/limits.ts'
import { REDACTED } from '../../values/redaction.ts'
import type { HistoryWriter } from '../history/history-writer.ts'

/** Records log entries. */
export class LogRecorder {
  readonly #writer: HistoryWriter
  /** The old entries of a log are recorded once, however often it is attached. */
  readonly #known = new WeakSet<LogSubject>()

  constructor(writer: HistoryWriter) {
    this.#writer = writer
  }

  attach(log: LogSubject): void {
    if (this.#known.has(log)) return
    this.#known.add(log)
    for (const entry of log.entries()) this.logged(log, entry, entry.timestamp)
  }

  /** `time` is given for an old entry, whose author is no longer known. */
  logged(log: LogSubject, { level, type, message, details, isSummary }: LogFacts, time?: number): void {
    if (!this.#known.has(log)) return
    const { capture, history } = this.#writer
    // The rule was written for the app's own values, and cannot judge a summary of one.
    const isWithheld = isSummary && capture.redact
    const encoded = details === undefined || isWithheld ? undefined : capture.value(details)
    const stamp = this.#writer.stamp(time === undefined ? this.#writer.authors.find() : {})
    const text = capture.text(message, PAYLOAD_LIMITS.characters)
    history.append(
      {
        kind: 'log',
        ...stamp,
        time: time ?? stamp.time,
        source: capture.text(log.name),
        level,
        type: capture.text(type),
        message: text,
        details: isWithheld ? REDACTED : encoded?.value,
        errorStack: this.#writer.errorStack(encoded?.value),
      },
      text.length + (encoded?.retained ?? 0),
    )
  }
}
