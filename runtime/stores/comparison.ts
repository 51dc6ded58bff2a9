import { type EqualityOptions, structurallyEqual } from './equality.ts'

/** How a store decides that a write changes nothing. */
export type ComparisonStrategy = 'reference' | 'shallow' | 'deep' | 'custom'

/** Tunes a strategy. `ignoreKeys` and `maxDepth` change nothing under `reference`. */
export interface ComparisonOptions<T> extends EqualityOptions {
  /** Wins over the `strategy` given beside these options. */
  readonly strategy?: ComparisonStrategy | undefined
  /** Returns true if the two count as equal. It decides alone, under any strategy. */
  readonly customComparator?: ((current: T, next: T) => boolean) | undefined
  /** Changes nothing: cycles are always safe. */
  readonly enableCircularCheck?: boolean | undefined
}

/** The function that judges a store's writes. */
export function comparatorFor<T>(
  strategy: ComparisonStrategy,
  { customComparator, ignoreKeys, maxDepth = Infinity }: ComparisonOptions<T> = {},
): (current: T, next: T) => boolean {
  if (customComparator) return customComparator
  if (strategy === 'reference') return Object.is
  const options = { ignoreKeys, maxDepth: strategy === 'shallow' ? Math.min(maxDepth, 1) : maxDepth }
  return (current, next) => structurallyEqual(current, next, options)
}
