import type { StoreSubject } from '../../runtime/observer/subjects.ts'
import { usageError } from '../errors.ts'

/** Every store's value at one moment, by name. */
export type StoreValues = Readonly<Record<string, unknown>>

/** Called with the name of each store that an invariant reads. */
export type OnRead = (name: string | symbol) => void

/** A store goes by its name; if that is shared, by `context.name`, and then by number. */
export function storeNames(stores: readonly StoreSubject[]): string[] {
  const uses = new Map<string, number>()
  for (const { name } of stores) uses.set(name, (uses.get(name) ?? 0) + 1)
  return numbered(
    stores.map(({ name, context }) =>
      uses.get(name) === 1 || context === undefined ? name : `${context}.${name}`,
    ),
  )
}

/** Each store under the name that a test knows it by. */
export function storesByName(stores: readonly StoreSubject[]): Map<string, StoreSubject> {
  const names = storeNames(stores)
  return new Map(stores.map((store, index) => [names[index] ?? store.name, store]))
}

/** The same names, with `#2`, `#3` and so on after those that have come before. */
export function numbered(names: readonly string[]): string[] {
  const uses = new Map<string, number>()
  return names.map((name) => {
    const use = (uses.get(name) ?? 0) + 1
    uses.set(name, use)
    return use === 1 ? name : `${name}#${use}`
  })
}

/** By each name that could mean several stores, the unique names of those stores. */
export function sharedNames(stores: readonly StoreSubject[]): Map<string, string[]> {
  const byName = storesByName(stores)
  const groups = new Map<string, string[]>()
  for (const [unique, { name: own }] of byName) {
    for (const name of new Set([unique.replace(/#\d+$/, ''), ...(byName.has(own) ? [] : [own])]))
      groups.set(name, [...(groups.get(name) ?? []), unique])
  }
  return new Map([...groups].filter(([, group]) => group.length > 1))
}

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
  watch(values: StoreValues, onRead: OnRead | undefined): StoreValues {
    if (this.#shared.size === 0 && !onRead) return values
    this.#first ??= values
    for (const name of this.#shared.keys())
      if (!Object.is(values[name], this.#first[name])) this.#changed.add(name)
    return new Proxy(values, {
      get: (_, name): unknown => (this.#read.add(name), onRead?.(name), Reflect.get(values, name)),
    })
  }

  /** Throws, naming the stores, if the invariants may have read the wrong one. */
  check(): void {
    for (const [name, stores] of this.#shared) {
      if (!this.#read.has(name) || this.#changed.has(name)) continue
      if (stores.some((other) => other !== name && this.#read.has(other))) continue
      throw usageError(
        `an invariant reads "${name}", but ${stores.length} live stores have that name: "${stores.join('", "')}", oldest first. Read the one that you mean, give them different names, or give the test a setup.`,
      )
    }
  }
}
