/** The name of the port that an iframe holds while it has an app. It carries nothing. */
export const PRESENCE_PORT = 'presence'

// These are objects, so that the relay, which carries only strings, passes none of them to a page.

/** A frame tells the background that it has gained its first app or lost its last. */
export const APPS_CHANGED = { type: 'apps-changed' } as const

/** The background asks every frame of a tab. Only one that has an app answers. */
export const ANY_APP = { type: 'any-app' } as const

export type ToolbarMessage = typeof APPS_CHANGED | typeof ANY_APP

/** Whether a message that arrived is a copy of `expected`. */
export function isMessage(message: unknown, expected: ToolbarMessage): boolean {
  return (
    typeof message === 'object' && message !== null && 'type' in message && message.type === expected.type
  )
}
