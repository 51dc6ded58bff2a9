import { type EqualityOptions, structurallyEqual } from './equality.ts'

/** How a store compares, checks and describes its value. */
export interface StoreOptions<T> {
  /** `reference` by default. */
  readonly strategy?: ComparisonStrategy | undefined
  readonly comparisonOptions?: ComparisonOptions<T> | undefined
  /** A write for which this returns false throws and changes nothing. The initial value is not checked. */
  readonly validator?: ((value: T) => boolean) | undefined
  /** In development, logs each write to the console and the panel. */
  readonly debug?: boolean | undefined
  readonly description?: string | undefined
  readonly tags?: readonly string[] | undefined
  readonly version?: string | undefined
}

/** A store's initial value together with its options. */
export interface StoreConfig<T> extends StoreOptions<T> {
  readonly initialValue: T
}

export function strategyOf<T>({ strategy, comparisonOptions }: StoreOptions<T>): ComparisonStrategy {
  return comparisonOptions?.strategy ?? strategy ?? 'reference'
}

/** Whether a store's definition is a config, and not a bare value. */
export function isConfig(definition: unknown): definition is StoreConfig<unknown> {
  return typeof definition === 'object' && definition !== null && Object.hasOwn(definition, 'initialValue')
}

/** How a store decides that a write changes nothing. */
export type ComparisonStrategy = 'reference' | 'shallow' | 'deep' | 'custom'

/** Tunes a strategy. `ignoreKeys` and `maxDepth` change nothing under `reference`. */
export interface ComparisonOptions<T> extends EqualityOptions {
  /** Wins over the `strategy` given beside these options. */
  readonly strategy?: ComparisonStrategy | undefined
  /** Returns true if the two count as equal. It decides alone, under any strategy. */
  readonly customComparator?: ((current: T, next: T) => boolean) | undefined
  /** @deprecated Changes nothing: cycles are always safe. */
  readonly enableCircularCheck?: boolean | undefined
}

export function comparatorFor<T>(
  strategy: ComparisonStrategy,
  { customComparator, ignoreKeys, maxDepth = Infinity }: ComparisonOptions<T> = {},
): (current: T, next: T) => boolean {
  if (customComparator) return customComparator
  if (strategy === 'reference') return Object.is
  const options = { ignoreKeys, maxDepth: strategy === 'shallow' ? Math.min(maxDepth, 1) : maxDepth }
  return (current, next) => structurallyEqual(current, next, options)
}
