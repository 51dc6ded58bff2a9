import type { RefSlot } from '../ref-slot.ts'

const AS_FIRST_READ = -1
const MOUNT_FLIPPED = -2

/** Notes what one component reads of a slot while it renders, so that only such a change renders it again. */
export type ReadTracker = readonly [
  reads: { readonly target: object | null; readonly isMounted: boolean },
  getSnapshot: () => number,
  setRendering: (isRendering: boolean) => void,
]

export function trackReads(slot: RefSlot): ReadTracker {
  let isRendering = false
  let firstTarget: number | undefined
  let firstMounted: boolean | undefined

  const reads = {
    get target() {
      if (isRendering) firstTarget ??= stampOf(slot.target)
      return slot.target
    },
    get isMounted() {
      if (isRendering) firstMounted ??= !!slot.target
      return !!slot.target
    },
  }

  // Depends on the target, not on a count of changes: an inline ref callback unmounts and mounts the same
  // element in every commit, and that must not look like a change.
  function getSnapshot(): number {
    const stamp = stampOf(slot.target)
    if ((firstTarget ?? stamp) !== stamp) return stamp
    return firstMounted === !stamp ? MOUNT_FLIPPED : AS_FIRST_READ
  }

  return [reads, getSnapshot, (value) => void (isRendering = value)]
}

const stamps = /* @__PURE__ */ new WeakMap<object, number>()
let lastStamp = 0

/** A number that stands for a target, or 0 for none. React may keep it without keeping the target alive. */
export function stampOf(target: object | null): number {
  if (!target) return 0
  if (!stamps.has(target)) stamps.set(target, ++lastStamp)
  return stamps.get(target) as number
}
