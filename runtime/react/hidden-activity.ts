// Reads React's own tree, for development only. Should its shape change, these find nothing, and `useVisibility`
// learns the same a microtask later.

const VISIBLE = 1

interface Fiber {
  readonly return?: Fiber | null
  readonly elementType?: unknown
  readonly pendingProps?: { readonly mode?: string }
  readonly stateNode?: { readonly _visibility?: number } | null
}

/** Whether a component that has just been rendered is inside an `<Activity mode="hidden">`. */
export function isRenderedHidden(owner: object | null | undefined): boolean {
  return activityContents(owner).some(({ pendingProps }) => pendingProps?.mode === 'hidden')
}

/** The same after a commit, for the owner of any earlier render, whose ancestors' props may be old. */
export function isHiddenNow(owner: object): boolean {
  return activityContents(owner).some(({ stateNode }) => !((stateNode?._visibility ?? VISIBLE) & VISIBLE))
}

/** The node that React puts directly inside each `<Activity>` above a component. */
function activityContents(owner: Fiber | null | undefined): Fiber[] {
  const found: Fiber[] = []
  for (let fiber = owner; fiber; fiber = fiber.return) {
    if (fiber.return?.elementType === Symbol.for('react.activity')) found.push(fiber)
  }
  return found
}
