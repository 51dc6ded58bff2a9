import { noteRootOf, reactRoots, type ReactRoot } from '../../runtime/observer/react-roots.ts'
import { nextTask } from '../pacer.ts'

/** React's scheduler leaves work for a later task only after a commit, or after this many milliseconds. */
const SCHEDULER_SLICE_MS = 5
/** How many tasks must pass with no render. One that outlasted a slice may have left effects, and counts for less. */
const QUIET_TASKS = 2
const SLOW_TASK_WEIGHT = 0.125

/** React gets at least this long to finish, however short the `settleTimeout`. */
export const RENDER_TIMEOUT_MS = 2000

/** Tells when React has rendered and run its effects. It costs nothing until React has work to do. */
export class ReactWatcher {
  /** Each root's tree, when it was last looked at. */
  #trees = new Map<ReactRoot, unknown>()
  #isInUse = false

  constructor() {
    this.findRoots()
    this.#hasCommitted()
  }

  /** The runtime's hooks note their own roots. This finds those in the document that use no such hook. */
  findRoots(): void {
    if (globalThis.document) this.#findRootsIn(document)
  }

  #findRootsIn(node: ParentNode): void {
    const key = Object.keys(node).find((name) => name.startsWith('__reactContainer$'))
    const fiber = key && (Reflect.get(node, key) as object | null)
    if (fiber) return noteRootOf({ return: fiber })
    for (let child = node.firstElementChild; child; child = child.nextElementSibling) this.#findRootsIn(child)
  }

  /** Whether React has had work since the watcher was made. */
  get isInUse(): boolean {
    return (this.#isInUse ||= this.#hasCommitted() || reactRoots().some((root) => root.pendingLanes !== 0))
  }

  /** Resolves to false if React is still rendering when `shouldGiveUp` says so. */
  async idle(shouldGiveUp: () => boolean): Promise<boolean> {
    for (let quiet = 0; quiet < QUIET_TASKS;) {
      const start = performance.now()
      await nextTask()
      if (this.#hasCommitted() || reactRoots().some((root) => root.callbackNode?.callback)) {
        if (shouldGiveUp()) return false
        quiet = 0
      } else quiet += performance.now() - start < SCHEDULER_SLICE_MS ? 1 : SLOW_TASK_WEIGHT
    }
    return true
  }

  /** Waits for React outside a step, where running out of time is no failure. */
  async flush(): Promise<void> {
    const deadline = performance.now() + RENDER_TIMEOUT_MS
    if (this.isInUse) await outsideAct(() => this.idle(() => performance.now() >= deadline))
  }

  #hasCommitted(): boolean {
    const before = this.#trees
    const roots = reactRoots()
    if (roots.length === before.size && roots.every((root) => before.get(root) === root.current)) return false
    this.#trees = new Map(roots.map((root) => [root, root.current]))
    return true
  }
}

/** Lets React schedule its work as in a browser, with no warning about `act`, until `work` is done. */
export async function outsideAct(work: () => Promise<unknown>): Promise<unknown> {
  const flags = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }
  if (!flags.IS_REACT_ACT_ENVIRONMENT) return work()
  flags.IS_REACT_ACT_ENVIRONMENT = false
  return work().finally(() => (flags.IS_REACT_ACT_ENVIRONMENT = true))
}
