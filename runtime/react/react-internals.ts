import * as React from 'react'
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

interface Internals {
  readonly __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: {
    readonly A?: { getOwner?(): Owner | null } | null
  }
  readonly __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?: {
    readonly ReactCurrentOwner?: { readonly current: Owner | null }
  }
}

/** The name of the component that is rendering now, where React tells. For development only. */
export function currentComponentName(): string | undefined {
  const type = currentOwner()?.type
  return nameOf(type) ?? nameOf(type?.render)
}

/**
 * React 19's or 18's own record of the component that is rendering now: the same object for all the hooks of
 * one render. For development only, where a stack trace per hook would be far too slow. It notes the root too,
 * so that a stress test can wait for it.
 */
export function currentOwner(): Owner | null | undefined {
  const react = React as Internals
  const owner =
    react.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?.A?.getOwner?.() ??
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
