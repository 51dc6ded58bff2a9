import * as React from 'react'
import { setComponentFinder } from '../observer/call-sites.ts'
import { noteRootOf } from '../observer/react-roots.ts'

interface Owner {
  readonly type?: ComponentLike | null
}

interface ComponentLike {
  readonly displayName?: string
  readonly name?: string
  /** The function inside a `forwardRef`. */
  readonly render?: ComponentLike
}

interface Dispatcher {
  getOwner?(): Owner | null
}

interface Internals {
  readonly __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: {
    readonly A?: Dispatcher | null
  }
  readonly __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?: {
    readonly ReactCurrentOwner?: { readonly current: Owner | null }
  }
}

/** React 19 offers it only during a render, but it also knows whose effect is running. */
let dispatcher: Dispatcher | undefined

/** The name of the component whose render or effect is running, where React tells. For development only. */
export function currentComponentName(): string | undefined {
  const type = (currentOwner() ?? dispatcher?.getOwner?.())?.type
  return nameOf(type) ?? nameOf(type?.render)
}

/**
 * React 19's or 18's own record of the component that is rendering now: the same object for all the hooks of
 * one render. For development only, where a stack trace per hook would be far too slow. It notes the root too,
 * so that a stress test can wait for it.
 */
export function currentOwner(): Owner | null | undefined {
  const react = React as Internals
  const offered = react.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?.A
  dispatcher = offered ?? dispatcher
  setComponentFinder(currentComponentName)
  const owner =
    offered?.getOwner?.() ??
    react.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.ReactCurrentOwner?.current
  if (owner) noteRootOf(owner)
  return owner
}

function nameOf(component: ComponentLike | null | undefined): string | undefined {
  return component?.displayName || component?.name || undefined
}

// These read React's own tree, for development only. If its shape changes, they find nothing, and `useVisibility`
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
