import * as React from 'react'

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

/**
 * The name of the component that is rendering now, or `undefined` where React does not tell. For development
 * only. It reads the current owner of React 19 or 18, because a stack trace per hook would be far too slow.
 */
export function currentComponentName(): string | undefined {
  const react = React as Internals
  const owner =
    react.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?.A?.getOwner?.() ??
    react.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.ReactCurrentOwner?.current
  return nameOf(owner?.type) ?? nameOf(owner?.type?.render)
}

function nameOf(component: ComponentLike | null | undefined): string | undefined {
  return component?.displayName || component?.name || undefined
}
