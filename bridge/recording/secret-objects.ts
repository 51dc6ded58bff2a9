import { isLink } from '../values/links.ts'
import { contentOf, isContainer, type Container, type Value } from '../values/value.ts'

/** The objects that stand under a secret name somewhere, to know them again under any other. */
export class SecretObjects {
  readonly #ids = new Set<number | undefined>()
  /** A copy of a shared object has no id, so it is known by its content. The shape spares most of the comparing. */
  readonly #contentsByShape = new Map<string, Set<string>>()

  /** Grows whenever something new is learned. */
  size = 0

  add(value: Value): void {
    if (isLink(value)) this.#addId(value.id)
    if (!isContainer(value)) return
    const contents = this.#contentsByShape.get(shapeOf(value)) ?? new Set()
    const known = contents.size
    this.#contentsByShape.set(shapeOf(value), contents.add(contentOf(value)))
    this.size += contents.size - known
    this.#addIds(value)
  }

  has(value: Value): boolean {
    if (!isContainer(value)) return isLink(value) && this.#ids.has(value.id)
    if (value.id !== undefined && this.#ids.has(value.id)) return true
    return this.#contentsByShape.get(shapeOf(value))?.has(contentOf(value)) === true
  }

  #addId(id: number | undefined): void {
    if (id === undefined || this.#ids.has(id)) return
    this.#ids.add(id)
    this.size++
  }

  #addIds(value: Value): void {
    if (!isContainer(value)) return
    this.#addId(value.id)
    for (const item of value.items) this.#addIds(item)
  }
}

function shapeOf({ type, keys, items }: Container): string {
  return `${type} ${items.length} ${typeof keys?.[0] === 'string' ? keys[0] : ''}`
}
