import type { Registration } from './registration.ts'

/** Whether `<Activity>` hides its component. */
export function isHidden({ hook }: Registration): boolean {
  return hook?.visibility === 'hidden'
}

/** Of the registrations that have one id, the one that is to run: the last that replaces, or else the first. */
export function chooseHolder(claims: readonly Registration[]): Registration | undefined {
  // When one commit hides a page and shows the next, the new page's layout effects must reach its own handlers.
  const isHandover = claims.some(({ hook }) => hook?.visibility === 'arriving')
  const candidates = claims
    .filter((claim) => !isHidden(claim) && !(isHandover && claim.hook?.visibility === 'leaving'))
    .sort((a, b) => (a.hook?.shownAt ?? a.place.order) - (b.hook?.shownAt ?? b.place.order))
  return candidates.findLast(({ replaces }) => replaces) ?? candidates[0]
}

/** Whether a call of `register` is refused. It may wait only behind a hook that has `replaceExisting`. */
export function isRefused(added: Registration, others: readonly Registration[]): boolean {
  return !added.replaces && others.some((other) => !isHidden(other) && !(other.hook && other.replaces))
}

/** The hooks that lose the id to an earlier handler by mistake. None while React may still remove one. */
export function findDuplicates(holder: Registration, claims: readonly Registration[]): Registration[] {
  if (holder.replaces || claims.some(({ hook }) => hook?.visibility === 'arriving')) return []
  return claims.filter((claim) => claim !== holder && claim.hook?.visibility === 'visible')
}
