import { runningComponent } from '../../../runtime/observer/call-sites.ts'
import type { Clock } from '../../clock.ts'
import { MAX_PLACES_PER_SECOND, type StartedBy, type UserInput } from '../../protocol/places.ts'
import type { Stack } from '../places/stack.ts'
import { hashStack } from '../places/stack-hash.ts'
import type { StackTable } from '../places/stack-table.ts'
import { captureStack, MAX_FRAMES, stackTextOf } from '../places/stack-text.ts'
import type { BlockingTimer, TimedRun } from './blocking-timer.ts'
import type { Attribution, Causes } from './causes.ts'
import { currentInputEvent, InputTracker } from './user-input.ts'

/** Every captured stack starts with `captureStack` and `find`, so its hash leaves them out. */
const SAME_FRAMES = 2
/** Tried first inside a run. It is enough if it reaches the run's start: below that is the dispatch, with its own stack. */
const SHORT_DEPTH = SAME_FRAMES + 8
const READ_DEPTH = 16
const DEPTH_TO_CUT = 2 * MAX_FRAMES

const RUN: StartedBy = { kind: 'run' }
const INPUT: StartedBy = { kind: 'input' }
const PANEL: StartedBy = { kind: 'panel' }
const CALLBACK: StartedBy = { kind: 'callback' }

/** Who and what is behind an event. */
export interface Author {
  readonly attribution?: Attribution | undefined
  readonly stack?: Stack | undefined
  readonly isPlaceLeftOut?: true | undefined
  readonly startedBy?: StartedBy | undefined
  readonly input?: UserInput | undefined
}

/** Finds the author of what is happening now, from its stack trace. */
export class Authors {
  readonly #causes: Causes
  readonly #stacks: StackTable
  readonly #blocking: BlockingTimer
  readonly #inputs: InputTracker
  readonly #eventLimit: RateLimit
  readonly #readLimit: RateLimit
  /** The stores that are calling their listeners, innermost last, each with how many runs were on the stack then. */
  readonly #notifying: { readonly store: { readonly lastWrite: number }; readonly depth: number }[] = []

  constructor(
    causes: Causes,
    stacks: StackTable,
    blocking: BlockingTimer,
    clock: Clock,
    nextId: () => number,
  ) {
    this.#causes = causes
    this.#stacks = stacks
    this.#blocking = blocking
    this.#inputs = new InputTracker(clock, nextId)
    this.#eventLimit = new RateLimit(clock)
    this.#readLimit = new RateLimit(clock)
  }

  /** What happens until the returned function is called is the work of a store's listeners. */
  enterListeners(store: { readonly lastWrite: number }): () => void {
    this.#notifying.push({ store, depth: this.#causes.depth })
    return () => this.#notifying.pop()
  }

  /**
   * A trace costs time for every frame that it passes. So this method takes the hash itself, and the runtime's
   * `dispatch`, `update` and `setValue` call it with nothing in between, which is what `isDirect` says.
   * `cut` takes a library's frames off the top of the trace.
   */
  find(isDirect = false, cut?: (stack: string) => string): Author {
    const listener = this.#currentListener()
    if (this.#causes.isPanelWork && !listener) return { startedBy: PANEL }
    const hasPlace = this.#eventLimit.take()
    const textDepth = this.#causes.traceDepth || (cut && hasPlace ? DEPTH_TO_CUT : 0)
    if (textDepth === 0 && !hasPlace) return this.#describe(listener, false)

    const isInRun = this.#causes.depth > 0
    let stack: Stack | undefined
    let text = ''
    // Every text is taken on one line, or the same place would have several stacks.
    for (const depth of isDirect && isInRun ? [SHORT_DEPTH, MAX_FRAMES] : [textDepth || MAX_FRAMES]) {
      // oxlint-disable-next-line typescript/unbound-method -- It only marks where the stack starts.
      const hash = textDepth === 0 ? hashStack(depth - SAME_FRAMES, this.find) : undefined
      stack = this.#stacks.withHash(hash)
      if (!stack) {
        text = stackTextOf(captureStack(depth))
        stack = this.#stacks.intern(cut?.(text) ?? text, true, hash)
      }
      if (stack?.reachesRun) break
    }
    // The run's start may have been cut off, and an effect below it would then seem nearer.
    return this.#describe(listener ?? (cut && isInRun ? RUN : undefined), hasPlace, stack, text)
  }

  /** For the work of a library: the run that is on the stack, with the place of its dispatch. It takes no stack trace. */
  inherit(): Author {
    const attribution = this.#causes.depth > 0 ? this.#causes.find() : undefined
    const run = attribution?.runs[0]
    return run ? { attribution, startedBy: RUN, ...run.origin } : this.find()
  }

  /** The runs that may be reading a store now. Gives `'unknown'` if any of those in flight may be. */
  findReader(): Attribution | 'unknown' | undefined {
    const { traceDepth } = this.#causes
    if (traceDepth === 0) return this.#causes.find()
    if (!this.#causes.mayTraceRead()) return 'unknown'
    const text = stackTextOf(captureStack(traceDepth))
    const attribution = this.#causes.find(text, this.#stacks.intern(text))
    this.#blocking.seen(awaitedRunOf(attribution))
    return attribution ?? (currentInputEvent() ? undefined : 'unknown')
  }

  /** Where a run reads a store. Few reads turn out to matter, so the stack's text is left unread. */
  captureRead(): Error | undefined {
    return this.#readLimit.take() ? captureStack(READ_DEPTH) : undefined
  }

  #currentListener(): StartedBy | undefined {
    const notifying = this.#notifying.at(-1)
    return notifying?.depth === this.#causes.depth
      ? { kind: 'listener', write: notifying.store.lastWrite }
      : undefined
  }

  /** An event with no place may still have a `stack`, which was taken with its `text` to find the run. */
  #describe(startedBy: StartedBy | undefined, hasPlace: boolean, stack?: Stack, text?: string): Author {
    const attribution = this.#causes.find(text, stack)
    if (this.#causes.depth === 0) this.#blocking.seen(awaitedRunOf(attribution))
    const run = attribution?.how === 'inferred' ? undefined : attribution?.runs[0]
    const input = run ? run.origin.input : this.#inputs.current()
    return {
      attribution,
      stack: hasPlace ? stack : undefined,
      isPlaceLeftOut: !hasPlace || undefined,
      // With no stack, an effect cannot be told from other code.
      startedBy:
        startedBy ?? (stack && reactPhaseOf(stack)) ?? (run ? RUN : input ? INPUT : stack && CALLBACK),
      input,
    }
  }
}

function awaitedRunOf(attribution: Attribution | undefined): TimedRun | undefined {
  return attribution?.how === 'awaited' ? attribution.runs[0]?.timed : undefined
}

function reactPhaseOf({ reactPhase }: Stack): StartedBy | undefined {
  return reactPhase && { kind: reactPhase, component: runningComponent() }
}

/** Allows `MAX_PLACES_PER_SECOND` on average, and as many at once. */
class RateLimit {
  readonly #clock: Clock
  #left = MAX_PLACES_PER_SECOND
  #time: number

  constructor(clock: Clock) {
    this.#clock = clock
    this.#time = clock.now()
  }

  take(): boolean {
    const now = this.#clock.now()
    this.#left = Math.min(
      MAX_PLACES_PER_SECOND,
      this.#left + ((now - this.#time) * MAX_PLACES_PER_SECOND) / 1000,
    )
    this.#time = now
    if (this.#left < 1) return false
    this.#left--
    return true
  }
}
