import { checkCount, checkFunction, checkOptions, refuse, unchecked } from '../../checks.ts'
import { prototypeOf } from '../../realms.ts'

const STRATEGIES = ['first', 'last', 'all', 'merge', 'custom'] as const

/** What a dispatch makes of its handlers' results. */
export interface ResultOptions<Result = unknown> {
  /**
   * How `result` follows from the results. `last` by default, or `custom` if there is a merger. `merge` spreads
   * plain objects and joins arrays; otherwise the later value wins.
   */
  readonly strategy?: (typeof STRATEGIES)[number] | undefined
  /**
   * Makes the `result` of `custom`, and replaces the built-in `merge`. Not called without results. If it throws, the
   * dispatch rejects.
   */
  merger?(this: void, results: Result[]): Result
  /** `false` leaves `results` empty. `result` is still made. */
  readonly collect?: boolean | undefined
  /** Keeps only the first so many results. */
  readonly maxResults?: number | undefined
  /** Adds the errors of the handlers that failed, after the other results. */
  readonly includeErrors?: boolean | undefined
}

export function combineResults(results: unknown[], { strategy, merger }: ResultOptions): unknown {
  if (strategy === 'all') return [...results]
  if (strategy === 'first' || results.length === 0) return results[0]
  if (merger) return merger([...results])
  return strategy === 'merge' ? results.reduce(merge) : results.at(-1)
}

export function checkResultOptions(where: string, what: string, options: unknown): void {
  checkOptions<ResultOptions>(where, what, options, {
    merger: checkFunction,
    maxResults: checkCount(0, true),
    ...unchecked('strategy', 'collect', 'includeErrors'),
  })
  const { strategy, merger } = options as ResultOptions
  if (strategy === undefined) return
  const allowed: readonly string[] = merger ? STRATEGIES.slice(-2) : STRATEGIES
  if (!allowed.includes(strategy))
    refuse(where, merger ? 'strategy, with a merger,' : 'strategy', allowed.join(' or '), strategy)
  if (strategy === 'custom') checkFunction(where, 'merger', merger)
}

function merge(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later)) return earlier.concat(later)
  return isPlain(earlier) && isPlain(later) ? { ...earlier, ...later } : later
}

function isPlain(value: unknown): value is object {
  return !!value && prototypeOf(value) === Object.prototype
}
