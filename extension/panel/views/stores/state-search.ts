import { stepTo, type Path, type Step } from '../../../../bridge/values/path.ts'
import { preview } from '../../../../bridge/values/preview.ts'
import { isContainer, isLeaf, type Container, type Value } from '../../../../bridge/values/value.ts'
import type { Store } from '../../model/subjects.ts'

/** A search stops at this many. */
export const MAX_MATCHES = 1000

/** A key or a value that matched. */
export interface Match {
  readonly store: Store
  readonly path: Path
  readonly value: Value
}

/** One search of the stores. It remembers where it found nothing, so searching again after a write is cheap. */
export class StateSearch {
  readonly #matches: (text: string) => boolean
  readonly #barren = new WeakSet<Container>()

  constructor(matches: (text: string) => boolean) {
    this.#matches = matches
  }

  /** The first `MAX_MATCHES` matches among the stores' names, keys and values. */
  run(stores: readonly Store[], valueOf: (store: Store) => Value): Match[] {
    const found: Match[] = []
    const path: Step[] = []

    const visit = (store: Store, key: Value | undefined, value: Value): void => {
      const isMatch =
        (key !== undefined && this.#matches(textOf(key))) ||
        (!isContainer(value) && this.#matches(textOf(value)))
      if (isMatch) found.push({ store, path: [...path], value })
      if (!isContainer(value) || this.#barren.has(value)) return
      const before = found.length
      for (let index = 0; index < value.items.length; index++) {
        if (found.length >= MAX_MATCHES) return
        path.push(stepTo(value, index))
        visit(store, value.keys?.[index], value.items[index] ?? null)
        path.pop()
      }
      if (found.length === before) this.#barren.add(value)
    }

    for (const store of stores) if (found.length < MAX_MATCHES) visit(store, store.name, valueOf(store))
    return found
  }
}

function textOf(value: Value): string {
  if (isContainer(value)) return preview(value, 1000)
  return isLeaf(value) ? value.text : String(value)
}
