import { checkString } from '../checks.ts'
import { attach, detach } from '../observer/hub.ts'
import { type RefDefinition, RefSlot } from './ref-slot.ts'

/** The named refs of one owner, such as a Provider. */
export class RefTable {
  /** By name. Add with `slot()`, and remove with `removeSlot()`. */
  readonly slots = new Map<string, RefSlot>()
  /** The slots that the observer should see, in development. A render that React throws away may make others. */
  declare readonly observed: Set<RefSlot>
  /** How many calls of `hold` have not ended. */
  holders = 0
  readonly #context: string
  #disposed = false

  constructor(context: string, definitions: Readonly<Record<string, RefDefinition<object>>> = {}) {
    this.#context = context
    for (const [name, definition] of Object.entries(definitions)) this.#add(name, definition)
    if (process.env.NODE_ENV !== 'production') this.observed = new Set(this.slots.values())
  }

  /** The slot of that name, made on first use. Safe to call while rendering. */
  slot(name: string): RefSlot {
    return this.slots.get(name) ?? this.#add(name)
  }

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
      if (process.env.NODE_ENV !== 'production') showToObserver(this, slot)
      return slot.wait((target) => [name, target] as const, { signal: siblings.signal }, waiter)
    })
    try {
      return Object.fromEntries(await Promise.all(waits))
    } catch (error) {
      siblings.abort(error)
      throw error
    }
  }

  /**
   * Keeps the table alive until the returned function is called. It is disposed of a microtask after its
   * last holder lets go, so that clean-up code later in the same commit still finds its targets.
   */
  hold(): () => void {
    this.holders++
    if (process.env.NODE_ENV !== 'production') for (const slot of this.observed) attach(slot.subject)
    return () => {
      if (--this.holders === 0) void Promise.resolve().then(() => this.#disposeUnlessHeld())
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
    if (this.holders > 0) return
    this.#disposed = true
    for (const slot of this.slots.values()) {
      slot.dispose()
      if (process.env.NODE_ENV !== 'production') detach(slot.subject)
    }
  }
}

/** Shows a slot to the observer for as long as the table is held. Call it before the slot is used. */
export function showToObserver({ observed, holders }: RefTable, slot: RefSlot): void {
  observed.add(slot)
  if (holders > 0) attach(slot.subject)
}

function removeSlot({ slots, observed }: RefTable, name: string): void {
  const slot = slots.get(name)
  if (!slot) return
  slots.delete(name)
  slot.dispose()
  if (process.env.NODE_ENV !== 'production') {
    observed.delete(slot)
    detach(slot.subject)
  }
}

/** Elements by key. Reading it subscribes to nothing. */
export interface RefsMap<Targets = Record<string, HTMLElement>> {
  /** Replaces what the key had; `undefined` unregisters it. */
  readonly register: <Key extends keyof Targets>(key: Key, element: Targets[Key] | undefined) => void
  readonly unregister: (key: keyof Targets) => void
  readonly get: <Key extends keyof Targets>(key: Key) => Targets[Key] | undefined
  readonly has: (key: keyof Targets) => boolean
  readonly clear: () => void
}

/** A table as a map. Keys may come from data, so the table keeps none that is not in use. */
export function createRefsMap<Targets>(table: RefTable): RefsMap<Targets> {
  const find = (key: PropertyKey) => table.slots.get(String(key))?.target ?? undefined
  const unregister = (key: PropertyKey): void => removeSlot(table, String(key))
  return {
    register(key, element) {
      if (!element) return unregister(key)
      const slot = table.slot(String(key))
      if (process.env.NODE_ENV !== 'production') showToObserver(table, slot)
      slot.set(element)
    },
    unregister,
    get: <Key extends keyof Targets>(key: Key) => find(key) as Targets[Key] | undefined,
    has: (key) => find(key) !== undefined,
    clear: () => Object.keys(table.targets()).forEach(unregister),
  }
}
