import type { Cut } from './value.ts'

/** A string cannot be held weakly, so it goes in a box that lives as long as the mark that names it. */
class Box {
  readonly text: string
  constructor(text: string) {
    this.text = text
  }
}

/** How many primitives keep their ids. */
const KNOWN_PRIMITIVES = 10_000

/** Numbers values, so that they can be told apart and more of them asked for. It keeps no object alive. */
export class Handles {
  /** A panel may still show the handles of an earlier page load, which must not name this one's values. */
  #last = Math.floor(Math.random() * 2 ** 40)
  readonly #byNumber = new Map<number, WeakRef<object>>()
  readonly #numbers = new WeakMap<object, number>()
  readonly #ids = new WeakMap<object, number>()
  readonly #primitiveIds = new Map<unknown, number>()
  readonly #boxes = new WeakMap<Cut, Box>()
  readonly #collected = new FinalizationRegistry<number>((handle) => this.#byNumber.delete(handle))

  /** Makes the mark for a value whose last `rest` parts, from `at` on, were left out. */
  cut(source: object | string, at: number, rest: number): Cut {
    if (typeof source === 'object') return { at, rest, handle: this.#number(source) }
    const box = new Box(source)
    const cut = { at, rest, handle: this.#number(box) }
    this.#boxes.set(cut, box)
    return cut
  }

  /** A number that is the same for the same value, and says nothing of its content. */
  idOf(source: unknown): number {
    if (Object(source) === source) {
      if (!this.#ids.has(source as object)) this.#ids.set(source as object, ++this.#last)
      return this.#ids.get(source as object) ?? 0
    }
    const key = typeof source === 'string' ? `#${hashOf(source)}` : source
    const id = this.#primitiveIds.get(key) ?? ++this.#last
    if (this.#primitiveIds.size >= KNOWN_PRIMITIVES) this.#primitiveIds.clear()
    this.#primitiveIds.set(key, id)
    return id
  }

  /** The value behind a handle, unless the page has let go of it. */
  find(handle: number): object | string | undefined {
    const held = this.#byNumber.get(handle)?.deref()
    return held instanceof Box ? held.text : held
  }

  #number(held: object): number {
    let handle = this.#numbers.get(held)
    if (handle === undefined) {
      handle = ++this.#last
      this.#numbers.set(held, handle)
      this.#byNumber.set(handle, new WeakRef(held))
      this.#collected.register(held, handle)
    }
    return handle
  }
}

/** FNV-1a. It stands in for a string, which may be too long to keep. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return hash
}
