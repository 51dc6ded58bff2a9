import type { Cut } from './value.ts'

/** A string cannot be held weakly, so it goes in a box that lives as long as the mark that names it. */
class Box {
  readonly text: string
  constructor(text: string) {
    this.text = text
  }
}

/** Numbers the values that were cut, so that more can be asked for. It keeps none of them alive. */
export class Handles {
  /** A panel may still show the handles of an earlier page load, which must not name this one's values. */
  #last = Math.floor(Math.random() * 2 ** 40)
  readonly #byNumber = new Map<number, WeakRef<object>>()
  readonly #numbers = new WeakMap<object, number>()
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
