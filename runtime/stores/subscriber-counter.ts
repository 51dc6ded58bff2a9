import type { SubscriberFacts } from '../observer/subjects.ts'

interface Group {
  count: number
  renders: number
}

interface Member {
  readonly group: Group
  hooks: number
  renderedFor?: object
}

/** Counts the components that subscribe to one store, and their renders. For development only. */
export class SubscriberCounter {
  readonly #groups = new Map<string, Group>()
  readonly #members = new WeakMap<object, Member>()

  /** Notes one hook of a mounted component, for which `instance` stands. Returns a function that removes it. */
  add(component: string, instance: object): () => void {
    const group = this.#groups.get(component) ?? { count: 0, renders: 0 }
    const member = this.#members.get(instance) ?? { group, hooks: 0 }
    this.#groups.set(component, group)
    this.#members.set(instance, member)
    if (member.hooks++ === 0) group.count++
    return () => {
      if (--member.hooks > 0) return
      this.#members.delete(instance)
      if (--group.count === 0) this.#groups.delete(component)
    }
  }

  /** Counts one render for each of the store's snapshots, however many of the component's hooks tell of it. */
  rendered(instance: object, snapshot: object): void {
    const member = this.#members.get(instance)
    if (!member || member.renderedFor === snapshot) return
    member.renderedFor = snapshot
    member.group.renders++
  }

  list(): SubscriberFacts[] {
    return Array.from(this.#groups, ([component, group]) => ({ component, ...group }))
  }
}

const counters = /* @__PURE__ */ new WeakMap<object, SubscriberCounter>()

export function counterOf(store: object): SubscriberCounter {
  let counter = counters.get(store)
  if (!counter) counters.set(store, (counter = new SubscriberCounter()))
  return counter
}
