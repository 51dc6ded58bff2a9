import type { Register } from '../../../../analysis/session/model.ts'
import type { Session } from '../../../../analysis/session/session.ts'
import { revive } from '../../../../bridge/values/revive.ts'
import type { Value } from '../../../../bridge/values/value.ts'

/** An action that the app has a handler for. */
export interface AppAction {
  readonly key: string
  readonly register: Register
  readonly action: string
  /** Those recorded that can be sent again. If none can, all of them, and the page will say why not. */
  readonly payloads: Value[]
}

const verdicts = new WeakMap<object, boolean>()

/** The app's actions, by name. */
export function appActions({ subjects }: Session): AppAction[] {
  const actions = new Map<string, AppAction>()
  for (const { register, action } of subjects.all('handler')) {
    const key = `${register.id}:${action}`
    const recorded = register.payloads.of(action)
    const sendable = recorded.filter(isSendable)
    actions.set(key, { key, register, action, payloads: sendable.length > 0 ? sendable : recorded })
  }
  return [...actions.values()].sort((a, b) => a.action.localeCompare(b.action))
}

function isSendable(payload: Value): boolean {
  if (typeof payload !== 'object' || payload === null) return true
  if (!verdicts.has(payload)) {
    try {
      revive(payload)
      verdicts.set(payload, true)
    } catch {
      verdicts.set(payload, false)
    }
  }
  return verdicts.get(payload) === true
}
