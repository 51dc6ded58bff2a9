import type { Breakpoint } from '../../bridge/protocol/breakpoints.ts'
import { formatPath, isSamePath } from '../../bridge/values/path.ts'
import type { Session } from '../session/session.ts'

/** Such as "cart.total changes". It says so if its store or context has gone, as it then cannot pause. */
export function breakpointText({ subjects }: Session, breakpoint: Breakpoint): string {
  const subject =
    breakpoint.on === 'change'
      ? subjects.find('store', breakpoint.store)
      : subjects.find('register', breakpoint.register)
  const text =
    breakpoint.on === 'change'
      ? `${formatPath(breakpoint.path, subject?.name)} changes`
      : `${breakpoint.action} is dispatched`
  return subject?.isGone === false ? text : `${text} (no longer mounted)`
}

export function isSameBreakpoint(a: Breakpoint, b: Breakpoint): boolean {
  return a.on === 'change'
    ? b.on === 'change' && a.store === b.store && isSamePath(a.path, b.path)
    : b.on === 'dispatch' && a.register === b.register && a.action === b.action
}
