/** What a stress test reads of React's record of a root. React 18 and 19 both have these fields. */
export interface ReactRoot {
  /** Another object after each commit. */
  readonly current: { readonly memoizedState?: { readonly element?: unknown } | null }
  /** Not 0 while an update waits. */
  readonly pendingLanes: number
  /** The task that will render it. */
  readonly callbackNode: { readonly callback?: unknown } | null
}

interface Fiber {
  readonly return?: Fiber | null
  readonly stateNode?: ReactRoot | null
}

const noted = /* @__PURE__ */ new WeakSet<object>()
const roots = /* @__PURE__ */ new Set<WeakRef<ReactRoot>>()

/** Notes the root that a fiber belongs to. For development only. */
export function noteRootOf(fiber: object): void {
  if (noted.has(fiber) || typeof WeakRef === 'undefined') return
  noted.add(fiber)
  let top: Fiber = fiber
  while (top.return) top = top.return
  const root = top.stateNode
  if (root?.current && !reactRoots().includes(root)) roots.add(new WeakRef(root))
}

/** The noted roots that show something, or are about to. */
export function reactRoots(): ReactRoot[] {
  const found: ReactRoot[] = []
  for (const reference of roots) {
    const root = reference.deref()
    if (root && (root.pendingLanes !== 0 || root.current.memoizedState?.element)) found.push(root)
    else roots.delete(reference)
  }
  return found
}
