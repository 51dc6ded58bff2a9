import type { RefSlot } from '../ref-slot.ts'
import { stampOf } from './target-stamps.ts'

const AS_FIRST_READ = -1
const MOUNT_FLIPPED = -2

/** Notes what one component reads of a slot while it renders, so that only such a change renders it again. */
export type ReadTracker = readonly [
  reads: { readonly target: object | null; readonly isMounted: boolean },
  getSnapshot: () => number,
  setRendering: (isRendering: boolean) => void,
]

/** Makes the tracker of one component. */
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
