import type { Value } from '../../../../bridge/values/value.ts'
import type { Session } from '../../model/session.ts'
import type { Register } from '../../model/subjects.ts'

/** An action that the app has a handler for. */
export interface AppAction {
  readonly key: string
  readonly register: Register
  readonly action: string
  /** What the app last dispatched it with, if it has. */
  readonly payload: Value | undefined
}

/** The app's actions, by name. */
export function appActions({ subjects }: Session): AppAction[] {
  const actions = new Map<string, AppAction>()
  for (const { register, action } of subjects.all('handler')) {
    const key = `${register.id}:${action}`
    actions.set(key, { key, register, action, payload: register.lastPayloads.get(action) })
  }
  return [...actions.values()].sort((a, b) => a.action.localeCompare(b.action))
}
