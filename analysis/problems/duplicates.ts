import { isSamePlace, placeOf } from '../../bridge/protocol/places.ts'
import { contentOf, isContainer, isLeaf, type Value } from '../../bridge/values/value.ts'
import type { Dispatch, Register } from '../session/model.ts'
import { isSetOffBy, runOf } from './ancestry.ts'
import type { FindingOf } from './findings.ts'

/** How many pairs wait for their places to be mapped, and how many actions are remembered for a register. */
const MAX_KEPT = 100
/** A handler that took longer than a frame has most likely waited for something. */
const WAITED_MS = 16

type Duplicate = FindingOf<'duplicate'>

/** Finds an action that one input dispatches twice, from two places. */
export class DuplicateFinder {
  #latest = new WeakMap<Register, Map<string, Dispatch>>()
  readonly #firsts = new WeakMap<Dispatch, Dispatch>()
  /** Until a bundle's map is read, the app's frames cannot be told from those of its dependencies. */
  #unmapped: Duplicate[] = []

  started(dispatch: Dispatch): void {
    const { register, action, input, payload } = dispatch
    // Outside Redux an action is only the name of a write, and one function may well write twice.
    if (!input || dispatch.isHousekeeping || (register.library ?? 'Redux') !== 'Redux') return
    const latest = this.#latest.get(register) ?? new Map<string, Dispatch>()
    const first = latest.get(action)
    if (latest.size >= MAX_KEPT) latest.clear()
    this.#latest.set(register, latest.set(action, dispatch))
    if (first?.input?.id !== input.id || isSetOffBy(dispatch, first)) return
    if (areStepsOfTwoThunks(first, dispatch)) return
    // To load again after a save is no duplicate.
    if (first.status !== 'pending' && followsAwait(dispatch)) return
    if (contentOf(first.payload) === contentOf(payload) && isWhole(payload)) this.#firsts.set(dispatch, first)
  }

  ended(event: Dispatch): Duplicate[] {
    const first = this.#firsts.get(event)
    this.#firsts.delete(event)
    // A debounce, a throttle or a condition may have let only one of them through.
    if (!first || !hasRun(first) || !hasRun(event)) return []
    if (this.#unmapped.push({ kind: 'duplicate', event, first }) > MAX_KEPT) this.#unmapped.shift()
    return this.mapped()
  }

  /** Gives the pairs that are now known to come from two places. */
  mapped(): Duplicate[] {
    const pairs = this.#unmapped
    this.#unmapped = pairs.filter((pair) => compare(pair) === 'unknown')
    return pairs.filter((pair) => compare(pair) === 'different')
  }

  forget(lastKey: number): void {
    this.#latest = new WeakMap()
    this.#unmapped = this.#unmapped.filter(({ first }) => first.key > lastKey)
  }
}

function compare({ first, event }: Duplicate): 'same' | 'different' | 'unknown' {
  const [a, b] = [first, event].map(({ stack }) => stack && placeOf(stack.frames))
  if (!a || !b) return 'same'
  if ((a.mapping === 'pending') !== (b.mapping === 'pending')) return 'unknown'
  if (!isSamePlace(a, b)) return 'different'
  return a.mapping === 'pending' ? 'unknown' : 'same'
}

/** Each thunk may well dispatch its own `setLoading(true)`. A request or a thunk that both start is still a duplicate. */
function areStepsOfTwoThunks(first: Dispatch, second: Dispatch): boolean {
  const [a, b] = [runOf(first), runOf(second)]
  const areThunks = [a, b].every((run) => run?.name === 'thunk' && run.dispatch.register.library)
  return areThunks && a !== b && first.turns[0]?.name === 'reducer'
}

function hasRun({ turns }: Dispatch): boolean {
  return turns.some(({ kind }) => kind === 'run')
}

/** Whether time may have passed since the input: in a handler that led to it, or in one before that handler. */
function followsAwait(dispatch: Dispatch): boolean {
  for (let { cause } = dispatch; cause;) {
    const [run] = cause.runs
    if (!run || cause.how !== 'exact') return true
    const hasWaited = run.dispatch.turns.some(
      (turn) => turn !== run && turn.kind === 'run' && (turn.duration ?? 0) > WAITED_MS,
    )
    if (hasWaited) return true
    cause = run.dispatch.cause
  }
  return false
}

/** Two values that were cut, redacted or cannot be seen into may differ though they read the same. */
function isWhole(value: Value): boolean {
  if (isContainer(value)) return !value.cut && value.items.every(isWhole)
  return !isLeaf(value) || (!value.cut && value.type !== 'handle' && value.type !== 'function')
}
