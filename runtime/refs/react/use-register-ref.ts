import { useMemo } from 'react'
import { checkOptions, unchecked } from '../../checks.ts'
import type { RefsMap } from '../ref-table.ts'

/** When `useRegisterRef` registers. */
export interface UseRegisterRefOptions {
  /** Whether to wait for the next animation frame; true by default. */
  readonly isDefer?: boolean | undefined
  /** Whether to register at all; true by default. */
  readonly isEnabled?: boolean | undefined
}

/** For each map and key, the mounted elements that have registered, the latest last. */
const registered = /* @__PURE__ */ new WeakMap<object, Map<PropertyKey, unknown[]>>()

/**
 * A ref object that keeps its element in the map, under this key, while the element is mounted. Of two elements with
 * one key, the later has it. Either keeps it when the other leaves.
 */
export function useRegisterRef<Targets, Key extends keyof Targets>(
  store: RefsMap<Targets>,
  key: Key,
  options: UseRegisterRefOptions = {},
): { current: Targets[Key] | null } {
  if (process.env.NODE_ENV !== 'production') {
    checkOptions<UseRegisterRefOptions>(
      'useRegisterRef',
      'the options',
      options,
      unchecked('isDefer', 'isEnabled'),
    )
  }
  const { isDefer = true, isEnabled = true } = options
  // Given another ref object, React empties the old one and fills the new, which moves the registration.
  return useMemo(() => createRef(store, key, isDefer, isEnabled), [store, key, isDefer, isEnabled])
}

// A setter, unlike an effect, also sees an element come and go while the hook's component does not render.
function createRef<Targets, Key extends keyof Targets>(
  store: RefsMap<Targets>,
  key: Key,
  isDefer: boolean,
  isEnabled: boolean,
): { current: Targets[Key] | null } {
  let element: Targets[Key] | null = null
  let frame: number | undefined
  const byKey = registered.get(store) ?? new Map<PropertyKey, unknown[]>()
  registered.set(store, byKey)
  const others = () => (byKey.get(key) ?? []).filter((other) => other !== element)

  function register(): void {
    byKey.set(key, [...others(), element])
    store.register(key, element ?? undefined)
  }

  function unregister(): void {
    const rest = others()
    if (rest.length > 0) byKey.set(key, rest)
    else byKey.delete(key)
    // Another element may have taken the key since. If not, it goes back to the one that had it before.
    if (store.get(key) === element) store.register(key, rest.at(-1) as Targets[Key] | undefined)
  }

  return {
    get current() {
      return element
    },
    set current(next) {
      if (frame !== undefined) cancelAnimationFrame(frame)
      if (isEnabled && element) unregister()
      element = next
      if (!next || !isEnabled) return
      if (isDefer) frame = requestAnimationFrame(register)
      else register()
    },
  }
}
