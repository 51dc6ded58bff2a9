import type { Clock } from '../../clock.ts'
import { newIdentifier } from '../../protocol/fields.ts'
import type { Cause } from '../../protocol/records.ts'

/** A handler run, as far as causes are concerned. */
export interface Run {
  readonly id: number
  /** It has ended or timed out, though its code may still be running. */
  isEnded: boolean
  /** For each store that it has read or written, the id of the last write that it saw there. */
  seen?: Map<number, number>
}

/** The runs that may be behind what is happening now. */
export interface Attribution {
  readonly how: Cause['how']
  readonly runs: readonly Run[]
}

const MAX_CANDIDATES = 8
/** A handler's promise may never resolveSettings, and must not be remembered for ever. */
const MAX_IN_FLIGHT = 10_000
const MAX_AGE_MS = 120_000
/** A stack trace costs a hundred times as much as a read, so one run may cause only this many for reads. */
const MAX_TRACED_READS = 1000
const STACK_DEPTH = 200

/** Knows which handler run the code that is executing belongs to. */
export class Causes {
  /** The runs that are on the call stack, innermost last. `undefined` is work of the panel's own. */
  readonly #open: (Run | undefined)[] = []
  /** Oldest first. */
  readonly #inFlight = new Map<number, { run: Run; since: number }>()
  /** The runs for which reads are still traced, each with the value of `#tracedReads` at which that stops. */
  readonly #readLimits = new Map<Run, number>()
  #tracedReads = 0
  readonly #clock: Clock
  /** Another copy of the package may have runs with the same numbers. */
  readonly #prefix = `actionscope_${newIdentifier()}_run_`
  readonly #awaiter = new RegExp(`\\bat async ${this.#prefix}(\\d+)`)

  constructor(clock: Clock) {
    this.#clock = clock
  }

  /** Calls `work` as a part of `run`, or of no run at all. */
  within<Result>(run: Run | undefined, work: () => Result): Result {
    this.#open.push(run)
    try {
      return work()
    } finally {
      this.#open.pop()
    }
  }

  /**
   * Waits for a run's promise inside a function named after the run. V8 lists the functions that await the
   * current one in its stack traces, which is how `find` knows the run after an `await`.
   */
  follow(
    run: Run,
    promise: Promise<unknown>,
    onValue: (value: unknown) => void,
    onError: (error: unknown) => void,
  ): void {
    const awaiter = async (): Promise<void> => {
      let report = onValue
      let outcome: unknown
      try {
        outcome = await promise
      } catch (error) {
        report = onError
        outcome = error
      }
      this.#forget(run)
      report(outcome)
    }
    Object.defineProperty(awaiter, 'name', { value: this.#prefix + run.id })
    this.#inFlight.set(run.id, { run, since: this.#clock.now() })
    this.#readLimits.set(run, this.#tracedReads + MAX_TRACED_READS)
    this.#forgetOldRuns()
    void awaiter()
  }

  /** Like `find`, for a read. Gives `'unknown'` where a run may be reading, but none is worth a stack trace. */
  findReader(): Attribution | 'unknown' | undefined {
    if (this.#open.length > 0 || this.#inFlight.size === 0) return this.find()
    for (const [run, limit] of this.#readLimits) {
      if (!run.isEnded && this.#tracedReads < limit) {
        this.#tracedReads++
        return this.find()
      }
      this.#readLimits.delete(run)
    }
    return 'unknown'
  }

  find(): Attribution | undefined {
    if (this.#open.length > 0) {
      const run = this.#open.at(-1)
      return run && { how: 'exact', runs: [run] }
    }
    this.#forgetOldRuns()
    if (this.#inFlight.size === 0) return undefined

    const awaiting = this.#inFlight.get(Number(this.#awaiter.exec(deepStack())?.[1]))
    if (awaiting) return { how: 'awaited', runs: [awaiting.run] }
    if (isHandlingInput()) return undefined

    const runs: Run[] = []
    for (const { run } of this.#inFlight.values()) {
      // With this many in flight, a list of some of them would point away from the others.
      if (!run.isEnded && runs.push(run) > MAX_CANDIDATES) return { how: 'inferred', runs: [] }
    }
    return runs.length > 0 ? { how: 'inferred', runs } : undefined
  }

  #forgetOldRuns(): void {
    for (const { run, since } of this.#inFlight.values()) {
      if (this.#inFlight.size <= MAX_IN_FLIGHT && this.#clock.now() - since < MAX_AGE_MS) return
      this.#forget(run)
    }
  }

  #forget(run: Run): void {
    this.#inFlight.delete(run.id)
    this.#readLimits.delete(run)
  }
}

function deepStack(): string {
  // Only V8 has this setting, and only V8 names the functions that await.
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit')
  if (typeof limit !== 'number') return ''
  Reflect.set(Error, 'stackTraceLimit', STACK_DEPTH)
  try {
    const { stack } = new Error()
    return typeof stack === 'string' ? stack : ''
  } catch {
    // The app's own `Error.prepareStackTrace` threw.
    return ''
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit)
  }
}

/** What a click or a key press does is not the work of a run that merely happens to be in flight. */
function isHandlingInput(): boolean {
  return typeof UIEvent === 'function' && Reflect.get(globalThis, 'event') instanceof UIEvent
}
