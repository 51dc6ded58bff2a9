import { useMemo } from 'react'
import type { RefsMap } from '../refs-map.ts'

/** When `useRegisterRef` registers. */
export interface UseRegisterRefOptions {
  /** Whether to wait for the next animation frame; true by default. */
  readonly isDefer?: boolean | undefined
  /** Whether to register at all; true by default. */
  readonly isEnabled?: boolean | undefined
}

/** A ref object that keeps its element in the map, under this key, while the element is mounted. */
export function useRegisterRef<Targets, Key extends keyof Targets>(
  store: RefsMap<Targets>,
  key: Key,
  { isDefer = true, isEnabled = true }: UseRegisterRefOptions = {},
): { current: Targets[Key] | null } {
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
  const register = (): void => store.register(key, element ?? undefined)
  return {
    get current() {
      return element
    },
    set current(next) {
      if (frame !== undefined) cancelAnimationFrame(frame)
      // Another element may have taken the key since.
      if (isEnabled && element && store.get(key) === element) store.unregister(key)
      element = next
      if (!next || !isEnabled) return
      if (isDefer) frame = requestAnimationFrame(register)
      else register()
    },
  }
}
