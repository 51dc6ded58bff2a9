import type { RefSlot } from '../ref-slot.ts'

const AS_FIRST_READ = -1
const MOUNT_FLIPPED = -2

// Targets are remembered by number, so that neither a tracker nor React keeps an unmounted one alive.
const stamps = /* @__PURE__ */ new WeakMap<object, number>()
let lastStamp = 0

function stampOf(target: object | null): number {
  if (!target) return 0
  if (!stamps.has(target)) stamps.set(target, ++lastStamp)
  return stamps.get(target) ?? 0
}

/** Notes what one component reads of a slot while it renders, so that only such a change renders it again. */
export class ReadTracker {
  readonly #slot: RefSlot
  #rendering = false
  #firstTarget: number | undefined
  #firstMounted: boolean | undefined

  constructor(slot: RefSlot) {
    this.#slot = slot
  }

  renderStarted(): void {
    this.#rendering = true
  }

  renderEnded(): void {
    this.#rendering = false
  }

  readTarget(): object | null {
    if (this.#rendering) this.#firstTarget ??= stampOf(this.#slot.target)
    return this.#slot.target
  }

  readMounted(): boolean {
    const mounted = this.#slot.target !== null
    if (this.#rendering) this.#firstMounted ??= mounted
    return mounted
  }

  /**
   * Depends on the target, not on a count of changes: an inline ref callback unmounts and mounts the same
   * element in every commit, and that must not look like a change.
   */
  readonly getSnapshot = (): number => {
    const { target } = this.#slot
    if (this.#firstTarget !== undefined && this.#firstTarget !== stampOf(target)) return stampOf(target)
    return this.#firstMounted === (target === null) ? MOUNT_FLIPPED : AS_FIRST_READ
  }
}
