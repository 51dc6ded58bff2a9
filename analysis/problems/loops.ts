import type { Dispatch, Register } from '../session/model.ts'
import { runOf } from './ancestry.ts'
import type { FindingOf } from './findings.ts'

/** This many dispatches, each made after an `await` by a handler of the one before. A slower chain is polling. */
export const CHAIN = { length: 200, pause: 500 }
/** One action at this rate for this long. The rate is above that of pointer events and frames on most screens. */
export const FLOOD = { perSecond: 150, seconds: 3 }
/** Action names may be made up at run time. */
const MAX_RATES = 1000

/** A dispatch's position in a chain of dispatches that caused one another. */
interface ChainStep {
  readonly chain: { readonly first: Dispatch; isReported: boolean }
  /** How many of the steps that led here crossed an `await`. */
  readonly depth: number
  readonly isInferred: boolean
}

interface Rate {
  since: number
  count: number
  /** How many full seconds in a row have been over the rate. */
  seconds: number
}

/** Finds dispatch loops. Each loop is reported once, however long it runs. */
export class LoopFinder {
  readonly #steps = new WeakMap<Dispatch, ChainStep>()
  readonly #rates = new WeakMap<Register, Map<string, Rate>>()

  started(dispatch: Dispatch): FindingOf<'loop'> | undefined {
    const step = this.#step(dispatch)
    this.#steps.set(dispatch, step)
    if (step.depth >= CHAIN.length) return this.#report(dispatch, 'chain')
    // A loop through a timer or an effect leaves no chain of causes. Only its rate shows it.
    const hasKnownOrigin =
      dispatch.trigger !== undefined || (dispatch.cause?.how ?? 'inferred') !== 'inferred'
    if (hasKnownOrigin || step.depth > 1 || !this.#floods(dispatch)) return undefined
    return { kind: 'loop', event: dispatch, sign: 'flood', cycle: [dispatch.action], isPossible: true }
  }

  /** The runtime stopped a recursion. It notes that on every dispatch in it. */
  stopped(dispatch: Dispatch): FindingOf<'loop'> | undefined {
    return this.#report(dispatch, 'recursion')
  }

  #step(dispatch: Dispatch): ChainStep {
    const parent = runOf(dispatch)?.dispatch
    const previous = parent && this.#steps.get(parent)
    const how = dispatch.cause?.how
    if (previous && how === 'exact') return previous
    if (previous && dispatch.time - parent.time <= CHAIN.pause)
      return {
        chain: previous.chain,
        depth: previous.depth + 1,
        isInferred: previous.isInferred || how === 'inferred',
      }
    return { chain: { first: dispatch, isReported: false }, depth: 0, isInferred: false }
  }

  #report(dispatch: Dispatch, sign: 'recursion' | 'chain'): FindingOf<'loop'> | undefined {
    const step = this.#steps.get(dispatch)
    if (!step || step.chain.isReported) return undefined
    step.chain.isReported = true
    const isPossible = sign === 'chain' && step.isInferred
    return { kind: 'loop', event: step.chain.first, sign, cycle: cycleAt(dispatch), isPossible }
  }

  #floods({ register, action, time }: Dispatch): boolean {
    const rates = this.#rates.get(register) ?? new Map<string, Rate>()
    if (rates.size > MAX_RATES) rates.clear()
    const rate = rates.get(action) ?? { since: time, count: 0, seconds: 0 }
    this.#rates.set(register, rates.set(action, rate))
    rate.count++
    const elapsed = time - rate.since
    if (elapsed < 1000) return false
    const isOver = elapsed < 2000 && rate.count >= (FLOOD.perSecond * elapsed) / 1000
    Object.assign(rate, { since: time, count: 0, seconds: isOver ? rate.seconds + 1 : 0 })
    return rate.seconds === FLOOD.seconds
  }
}

/** One round of the loop that ends in `last`, in the order in which its actions first ran. */
function cycleAt(last: Dispatch): string[] {
  const line: string[] = []
  for (let step: Dispatch | undefined = last; step; step = runOf(step)?.dispatch) line.push(step.action)
  const repeat = line.indexOf(last.action, 1)
  const members = new Set(repeat < 0 ? line : line.slice(0, repeat))
  return [...new Set(line.toReversed())].filter((action) => members.has(action))
}
