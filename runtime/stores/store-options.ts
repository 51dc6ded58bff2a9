import { checkComparison, type ComparisonOptions, type ComparisonStrategy } from './comparison.ts'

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

/** The strategy that the options ask for. */
export function strategyOf<T>({ strategy, comparisonOptions }: StoreOptions<T>): ComparisonStrategy {
  return comparisonOptions?.strategy ?? strategy ?? 'reference'
}

/** Throws for a name or options that cannot work. */
export function checkStore<T>(label: string, name: string, options: StoreOptions<T>): void {
  if (typeof name !== 'string') throw new TypeError(`A store's name must be a string, not ${typeof name}.`)
  if (typeof options !== 'object' || !options) throw new TypeError(`${label}: options must be an object.`)
  const { validator, comparisonOptions, tags } = options
  if (validator !== undefined && typeof validator !== 'function') {
    throw new TypeError(`${label}: validator must be a function.`)
  }
  if (tags !== undefined && !Array.isArray(tags)) throw new TypeError(`${label}: tags must be an array.`)
  checkComparison(label, strategyOf(options), comparisonOptions)
}
