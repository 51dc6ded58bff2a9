import type { Clock } from '../../clock.ts'
import { newIdentifier } from '../../protocol/fields.ts'
import type { UserInput } from '../../protocol/places.ts'
import type { Cause } from '../../protocol/records.ts'
import { nameOf } from '../../values/reflect.ts'
import type { Script } from '../places/script.ts'
import { nestingInArgument, type Nesting } from '../places/source-text.ts'
import type { Call, Stack } from '../places/stack.ts'
import { isV8Stack, RUN_MARKER } from '../places/stack-text.ts'
import type { TimedRun } from './blocking-timer.ts'
import { currentInputEvent } from './user-input.ts'

/** A handler run, as far as causes are concerned. */
export interface Run {
  readonly id: number
  readonly timed: TimedRun
  /** It has ended or timed out, though its code may still be running. */
  isEnded: boolean
  /** Where it was dispatched, and the input that led to that. */
  readonly origin: {
    readonly input: UserInput | undefined
    readonly stack: Stack | undefined
    readonly isPlaceLeftOut: true | undefined
  }
  /** For each store that it has read, the id of the last write that it saw there, and where it read. */
  seen?: Map<number, { readonly write: number; readonly at: Error | undefined }>
}

/** The runs that may be behind what is happening now. */
export interface Attribution {
  readonly how: Cause['how']
  readonly runs: readonly Run[]
}

/** A handler's function, with its runs that are in flight. */
interface HandlerCode {
  readonly name: string
  readonly registeredAt: Stack | undefined
  readonly runs: Set<Run>
}

const MAX_CANDIDATES = 8
/** A handler's promise may never settle, and must not be remembered for ever. */
const MAX_IN_FLIGHT = 10_000
const MAX_AGE_MS = 120_000
/** A stack trace costs a hundred times as much as a read, so one run may cause only this many for reads. */
const MAX_TRACED_READS = 1000
/** The function that waits for a run is the last in a trace, however deep that is. */
const TRACE_DEPTH = 200

/** Knows which handler run the code that is executing belongs to. */
export class Causes {
  /** The runs that are on the call stack, innermost last. `undefined` is work of the panel's own. */
  readonly #open: (Run | undefined)[] = []
  /** Oldest first. */
  readonly #inFlight = new Map<number, { run: Run; since: number; code: string }>()
  /** The same runs, by the text of their handler's function. */
  readonly #byCode = new Map<string, HandlerCode>()
  /** The runs for which reads are still traced, each with the value of `#tracedReads` at which that stops. */
  readonly #readLimits = new Map<Run, number>()
  #tracedReads = 0
  readonly #clock: Clock
  readonly #scriptOf: (call: Call) => Script | undefined
  /** Another copy of the package may have runs with the same numbers. */
  readonly #prefix = `${RUN_MARKER}${newIdentifier()}_run_`
  /** Jest writes its own stack traces, without `async`. */
  readonly #awaiter = new RegExp(`\\bat (?:async )?${this.#prefix}(\\d+)`)

  constructor(clock: Clock, scriptOf: (call: Call) => Script | undefined) {
    this.#clock = clock
    this.#scriptOf = scriptOf
  }

  /** How many calls of `within` are on the stack. */
  get depth(): number {
    return this.#open.length
  }

  get isPanelWork(): boolean {
    return this.#open.length > 0 && this.#open.at(-1) === undefined
  }

  /** How many frames `find` needs to be given. */
  get traceDepth(): number {
    if (this.#open.length > 0) return 0
    this.#forgetOldRuns()
    return this.#inFlight.size > 0 ? TRACE_DEPTH : 0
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
    handler: unknown,
    registeredAt: Stack | undefined,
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
    const code = typeof handler === 'function' ? Function.prototype.toString.call(handler) : ''
    const sameCode = this.#byCode.get(code) ?? { name: nameOf(handler), registeredAt, runs: new Set() }
    this.#byCode.set(code, sameCode)
    sameCode.runs.add(run)
    this.#inFlight.set(run.id, { run, since: this.#clock.now(), code })
    this.#readLimits.set(run, this.#tracedReads + MAX_TRACED_READS)
    this.#forgetOldRuns()
    void awaiter()
  }

  /** Whether a read outside any run is worth a stack trace. */
  mayTraceRead(): boolean {
    for (const [run, limit] of this.#readLimits) {
      if (!run.isEnded && this.#tracedReads < limit) {
        this.#tracedReads++
        return true
      }
      this.#readLimits.delete(run)
    }
    return false
  }

  /** `trace` is the text of `stack`, with `traceDepth` frames. */
  find(trace = '', stack?: Stack): Attribution | undefined {
    if (this.#open.length > 0) {
      const run = this.#open.at(-1)
      return run && { how: 'exact', runs: [run] }
    }
    const awaiting = this.#inFlight.size > 0 && this.#inFlight.get(Number(this.#awaiter.exec(trace)?.[1]))
    if (awaiting) return { how: 'awaited', runs: [awaiting.run] }
    if (!stack) return undefined
    const found = this.#findByPlace(stack, isV8Stack(trace))
    if (!found) stack.isIndependent = true
    return found
  }

  /** The runs in flight whose handler's own code is in the stack. */
  #findByPlace(stack: Stack, namesAwaiters: boolean): Attribution | undefined {
    const runs: Run[] = []
    let isInBody = false
    for (const [code, handler] of this.#byCode) {
      const nesting = this.#nestingOf(stack, code, handler)
      // An engine that names the run which awaits would have done so for the handler's own body.
      const isBody = nesting === 'body' && !namesAwaiters
      const isGuess =
        nesting !== undefined && nesting !== 'interval' && !stack.isIndependent && !currentInputEvent()
      if (!isBody && !isGuess) continue
      isInBody ||= isBody
      for (const run of handler.runs) {
        // With this many in flight, a list of some of them would point away from the others.
        if ((isBody || !run.isEnded) && runs.push(run) > MAX_CANDIDATES) return { how: 'inferred', runs: [] }
      }
    }
    return runs.length > 0 ? { how: isInBody && runs.length === 1 ? 'awaited' : 'inferred', runs } : undefined
  }

  /** Code that goes on after an `await` has nothing below it on the call stack, so only that frame counts as the body. */
  #nestingOf({ calls }: Stack, code: string, handler: HandlerCode): Nesting | undefined {
    const bottom = calls.findLast(({ served }) => !served.isAsync)
    for (const call of calls.toReversed()) {
      if (call.dependency !== undefined || code === '') continue
      const script = this.#scriptOf(call)
      // A test runner may have run other text than the file's.
      const nesting =
        script?.nestingIn(code, call.served) ??
        (script && !script.isOriginal ? undefined : nestingWithoutScript(call, code, handler))
      if (nesting) return nesting === 'body' && call !== bottom ? 'callback' : nesting
    }
    return undefined
  }

  #forgetOldRuns(): void {
    for (const { run, since } of this.#inFlight.values()) {
      if (this.#inFlight.size <= MAX_IN_FLIGHT && this.#clock.now() - since < MAX_AGE_MS) return
      this.#forget(run)
    }
  }

  #forget(run: Run): void {
    const code = this.#inFlight.get(run.id)?.code ?? ''
    const runs = this.#byCode.get(code)?.runs
    if (runs?.delete(run) && runs.size === 0) this.#byCode.delete(code)
    this.#inFlight.delete(run.id)
    this.#readLimits.delete(run)
  }
}

/** Until the script has been read, there is only the function's name, and where the handler was registered. */
function nestingWithoutScript(
  { served }: Call,
  code: string,
  { name, registeredAt }: HandlerCode,
): Nesting | undefined {
  if (name !== '') return served.name !== name ? undefined : served.isAnonymous ? 'callback' : 'body'
  for (const { url, line } of registeredAt?.appCalls() ?? []) {
    const nesting = url === served.url && nestingInArgument(code, served.line - line, served.column)
    if (nesting) return nesting
  }
  return undefined
}
