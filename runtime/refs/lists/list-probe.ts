import { warnOnce } from '../../errors.ts'
import { attach, detach } from '../../observer/hub.ts'
import { RefSlot } from '../ref-slot.ts'
import { nodeOf } from './document-order.ts'

export interface ItemFacts {
  /** The item's element, a ref object that holds it, or else its value. */
  readonly target: unknown
  /** Starts the name of the item's ref. */
  readonly kind?: string | undefined
}

/** Shows a list's items to the observer, a ref for each. For development only. */
export class ListProbe {
  readonly #context: string
  readonly #findNode: typeof nodeOf
  readonly #shown = new Map<object, { readonly slot: RefSlot; target?: unknown }>()
  #count = 0

  constructor(context: string, findNode = nodeOf) {
    this.#findNode = findNode
    this.#context = context
  }

  /** Makes the refs those of exactly these items. */
  show(items: ReadonlyMap<object, ItemFacts>): void {
    for (const [item, { slot }] of this.#shown) {
      if (items.has(item)) continue
      this.#shown.delete(item)
      slot.dispose()
      detach(slot.subject)
    }
    for (const [item, facts] of items) {
      const shown = this.#shown.get(item) ?? this.#add(item, facts.kind)
      const target = this.#findNode(facts.target) ?? facts.target
      if (shown.slot.target && Object.is(shown.target, target)) continue
      shown.target = target
      shown.slot.set(Object(target) === target ? (target as object) : { value: target })
    }
  }

  warnOfLoop(): void {
    const cause = 'an item gives a new value each time the list changes, so the list stopped following it'
    warnOnce(this, `"${this.#context}": ${cause}. Memoise the value.`)
  }

  #add(item: object, kind = 'item'): { readonly slot: RefSlot; target?: unknown } {
    const shown = { slot: new RefSlot(this.#context, `${kind} ${++this.#count}`) }
    this.#shown.set(item, shown)
    attach(shown.slot.subject)
    return shown
  }
}
