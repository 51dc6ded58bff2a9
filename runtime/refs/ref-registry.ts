import { checkString } from '../checks.ts'
import { attach, detach } from '../observer/hub.ts'
import { type RefDefinition, RefSlot } from './ref-slot.ts'

/** The named refs of one owner, such as a Provider. */
export class RefRegistry {
  /** By name. Add with `slot()`, and remove with `removeSlot()`. */
  readonly slots = new Map<string, RefSlot>()
  /** The slots that the observer should see, in development. A render that React throws away may make others. */
  declare readonly announced: Set<RefSlot>
  readonly #context: string
  #holders = 0
  #disposed = false

  constructor(context: string, definitions: Readonly<Record<string, RefDefinition<object>>> = {}) {
    this.#context = context
    for (const [name, definition] of Object.entries(definitions)) this.#add(name, definition)
    if (process.env.NODE_ENV !== 'production') this.announced = new Set(this.slots.values())
  }

  /** The slot of that name, made on first use. Safe to call while rendering. */
  slot(name: string): RefSlot {
    return this.slots.get(name) ?? this.#add(name)
  }

  /** Shows a slot to the observer for as long as the registry is held. Call it before the slot is used. */
  announce(slot: RefSlot): void {
    if (process.env.NODE_ENV !== 'production') {
      this.announced.add(slot)
      if (this.#holders > 0) attach(slot.subject)
    }
  }

  /** The mounted targets, by name. */
  targets(): Record<string, object> {
    return Object.fromEntries(
      [...this.slots].flatMap(([name, { target }]) => (target ? [[name, target]] : [])),
    )
  }

  /** Resolves to the named targets. Once one wait fails, the others are given up. */
  async waitFor(names: readonly string[], waiter: string | undefined): Promise<Record<string, object>> {
    const siblings = new AbortController()
    const waits = names.map((name) => {
      const slot = this.slot(name)
      if (process.env.NODE_ENV !== 'production') this.announce(slot)
      return slot.wait((target) => [name, target] as const, { waiter, signal: siblings.signal })
    })
    try {
      return Object.fromEntries(await Promise.all(waits))
    } catch (error) {
      siblings.abort(error)
      throw error
    }
  }

  /**
   * Keeps the registry alive until the returned function is called. It is disposed of a microtask after its
   * last holder lets go, so that clean-up code later in the same commit still finds its targets.
   */
  hold(): () => void {
    this.#holders++
    if (process.env.NODE_ENV !== 'production') for (const slot of this.announced) attach(slot.subject)
    return () => {
      if (--this.#holders === 0) void Promise.resolve().then(() => this.#disposeUnlessHeld())
    }
  }

  #add(name: string, definition?: RefDefinition<object>): RefSlot {
    if (process.env.NODE_ENV !== 'production') checkString(`"${this.#context}"`, "a ref's name", name)
    const slot = new RefSlot(this.#context, name, definition)
    this.slots.set(name, slot)
    if (this.#disposed) slot.dispose()
    return slot
  }

  #disposeUnlessHeld(): void {
    if (this.#holders > 0) return
    this.#disposed = true
    for (const slot of this.slots.values()) {
      slot.dispose()
      if (process.env.NODE_ENV !== 'production') detach(slot.subject)
    }
  }
}

/** Disposes of a slot and forgets its name. It is no method, so that an app with no ref store can drop it. */
export function removeSlot({ slots, announced }: RefRegistry, name: string): void {
  const slot = slots.get(name)
  if (!slot) return
  slots.delete(name)
  slot.dispose()
  if (process.env.NODE_ENV !== 'production') {
    announced.delete(slot)
    detach(slot.subject)
  }
}
