import type { Clock } from '../../clock.ts'
import type { Totals } from '../../protocol/totals.ts'

/** The browser's own limit for a long task. */
const MIN_BLOCKED_MS = 50
/** The browser reports a frame after it has ended, so this many spans are kept for it. */
const MAX_SPANS = 200
/** The scripts that a run may go on in at once: a promise of the platform that settles, a timer or a frame. */
const RESUMES_RUN = /^(resolve-promise|reject-promise|user-callback)$/

/** A run, without anything that leads to the app. */
export interface TimedRun {
  readonly id: number
  readonly handler: { readonly id: number; totals: Totals } | undefined
}

/** A time in which one run, after an `await`, is known to have had the page to itself. */
interface Span {
  readonly run: TimedRun
  readonly start: number
  end: number
  /** When anything was last seen to happen before it. */
  readonly previous: number
  /** The part of it that went to the runs that it set off. */
  nested: number
}

/** The part of a `PerformanceScriptTiming` that is used. */
interface ScriptTiming {
  readonly startTime: number
  readonly duration: number
  readonly invokerType: string
}

/**
 * Times how long runs hold the page after an `await`. Nothing tells when a run goes on, so a span begins with
 * its first read, write or dispatch. A browser with Long Animation Frames also tells when that script began.
 */
export class BlockingTimer {
  readonly #clock: Clock
  readonly #report: (run: TimedRun, start: number, duration: number) => void
  #open: Span | undefined
  /** Only while the browser reports long frames. */
  #spans: Span[] | undefined
  #lastSeen = -Infinity

  constructor(clock: Clock, report: (run: TimedRun, start: number, duration: number) => void) {
    this.#clock = clock
    this.#report = report
  }

  /** Returns a function that stops it. */
  observeLongFrames(): () => void {
    const type = 'long-animation-frame'
    if (typeof PerformanceObserver !== 'function' || !PerformanceObserver.supportedEntryTypes?.includes(type))
      return () => undefined
    this.#spans = []
    const observer = new PerformanceObserver((list) => {
      for (const frame of list.getEntries() as { scripts?: readonly ScriptTiming[] }[])
        for (const script of frame.scripts ?? []) this.#reportScript(script)
    })
    observer.observe({ type })
    return () => observer.disconnect()
  }

  /** The code that is executing belongs to this run, after an `await`, or else to no run that is known. */
  seen(run: TimedRun | undefined): void {
    const now = this.#clock.now()
    if (run && this.#open?.run === run) this.#open.end = now
    else this.#close()
    if (run && !this.#open) {
      const span = (this.#open = { run, start: now, end: now, previous: this.#lastSeen, nested: 0 })
      // This comes before the microtask in which React renders what the run writes.
      void Promise.resolve().then(() => {
        if (this.#open !== span) return
        this.#lastSeen = span.end = this.#clock.now()
        this.#close()
      })
    }
    this.#lastSeen = now
  }

  /** The run's promise has settled. What follows is the work of others. */
  settled(run: TimedRun): void {
    this.seen(run)
    this.#close()
  }

  /** A handler has returned, and `duration` was counted as its own. */
  called(duration: number): void {
    if (this.#open) this.#open.nested += duration
    this.#lastSeen = this.#clock.now()
  }

  #close(): void {
    const span = this.#open
    if (!span) return
    this.#open = undefined
    if (!this.#spans) return this.#reportSpan(span, span.start)
    if (this.#spans.push(span) > 2 * MAX_SPANS) this.#spans.splice(0, MAX_SPANS)
  }

  #reportScript({ startTime, duration, invokerType }: ScriptTiming): void {
    for (const span of this.#spans ?? []) {
      // The script's duration is rounded to a millisecond.
      if (span.start < startTime || span.start > startTime + duration + 1) continue
      const isFirst = span.previous < startTime && RESUMES_RUN.test(invokerType)
      this.#reportSpan(span, isFirst ? startTime : span.start)
    }
  }

  #reportSpan({ run, end, nested }: Span, start: number): void {
    const duration = Math.round(end - start - nested)
    if (duration >= MIN_BLOCKED_MS) this.#report(run, start, duration)
  }
}
