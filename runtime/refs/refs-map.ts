import { type RefRegistry, removeSlot } from './ref-registry.ts'

/** Elements by key. Reading it subscribes to nothing. */
export interface RefsMap<Targets = Record<string, HTMLElement>> {
  /** Replaces what the key had; `undefined` unregisters it. */
  readonly register: <Key extends keyof Targets>(key: Key, element: Targets[Key] | undefined) => void
  readonly unregister: (key: keyof Targets) => void
  readonly get: <Key extends keyof Targets>(key: Key) => Targets[Key] | undefined
  readonly has: (key: keyof Targets) => boolean
  readonly clear: () => void
}

/** A registry as a map. Keys may come from data, so the registry keeps none that is not in use. */
export function createRefsMap<Targets>(registry: RefRegistry): RefsMap<Targets> {
  const find = (key: PropertyKey) => registry.slots.get(String(key))?.target ?? undefined
  const unregister = (key: PropertyKey): void => removeSlot(registry, String(key))
  return {
    register(key, element) {
      if (!element) return unregister(key)
      const slot = registry.slot(String(key))
      if (process.env.NODE_ENV !== 'production') registry.announce(slot)
      slot.set(element)
    },
    unregister,
    get: <Key extends keyof Targets>(key: Key) => find(key) as Targets[Key] | undefined,
    has: (key) => find(key) !== undefined,
    clear: () => Object.keys(registry.targets()).forEach(unregister),
  }
}
