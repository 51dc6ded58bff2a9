import type { StoreSubject } from '../runtime/observer/subjects.ts'

/** A store goes by its name; among namesakes, by `context.name`, and then by number. */
export function storeNames(stores: readonly StoreSubject[]): string[] {
  const uses = new Map<string, number>()
  for (const { name } of stores) uses.set(name, (uses.get(name) ?? 0) + 1)
  return numbered(
    stores.map(({ name, context }) =>
      uses.get(name) === 1 || context === undefined ? name : `${context}.${name}`,
    ),
  )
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
  const names = storeNames(stores)
  const taken = new Set(names)
  const groups = new Map<string, string[]>()
  for (const [index, unique] of names.entries()) {
    const own = stores[index]?.name ?? unique
    for (const name of new Set([unique.replace(/#\d+$/, ''), ...(taken.has(own) ? [] : [own])]))
      groups.set(name, [...(groups.get(name) ?? []), unique])
  }
  return new Map([...groups].filter(([, group]) => group.length > 1))
}
