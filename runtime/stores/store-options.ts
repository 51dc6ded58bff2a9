import type { ComparisonOptions, ComparisonStrategy } from './comparison.ts'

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

/** The strategy that the options ask for. */
export function strategyOf<T>({ strategy, comparisonOptions }: StoreOptions<T>): ComparisonStrategy {
  return comparisonOptions?.strategy ?? strategy ?? 'reference'
}

/** Whether a store's definition is a config, and not a bare value. */
export function isConfig(definition: unknown): definition is StoreConfig<unknown> {
  return typeof definition === 'object' && definition !== null && Object.hasOwn(definition, 'initialValue')
}
