import { misuse } from './errors.ts'
import type { StoreValues } from './store-values.ts'

/**
 * Finds an invariant that reads the wrong store, such as one that an earlier test left alive under the same name.
 * A shared name is trusted if the run changed the store that has it, or if the invariants read the others too.
 */
export class NameClashes {
  readonly #shared: ReadonlyMap<string, readonly string[]>
  readonly #read = new Set<string | symbol>()
  readonly #changed = new Set<string>()
  #first: StoreValues | undefined

  /** `shared` has, by each name that several stores share, the unique names of those stores. */
  constructor(shared: ReadonlyMap<string, readonly string[]>) {
    this.#shared = shared
  }

  /** The same values, to give to the invariants. */
  watch(values: StoreValues): StoreValues {
    if (this.#shared.size === 0) return values
    this.#first ??= values
    for (const name of this.#shared.keys())
      if (!Object.is(values[name], this.#first[name])) this.#changed.add(name)
    return new Proxy(values, { get: (_, name): unknown => (this.#read.add(name), Reflect.get(values, name)) })
  }

  /** Throws, naming the stores, if the invariants may have read the wrong one. */
  check(): void {
    for (const [name, stores] of this.#shared) {
      if (!this.#read.has(name) || this.#changed.has(name)) continue
      if (stores.some((other) => other !== name && this.#read.has(other))) continue
      throw misuse(
        `an invariant reads "${name}", but ${stores.length} live stores have that name: "${stores.join('", "')}", oldest first. Read the one that you mean, give them different names, or give the test a setup.`,
      )
    }
  }
}
