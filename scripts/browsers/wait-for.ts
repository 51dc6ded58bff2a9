import { setTimeout } from 'node:timers/promises'

const POLL_MS = 25

/** Asks until the answer is not `undefined`. For states of a browser that no event announces. */
export async function waitFor<Value>(
  what: string,
  ask: () => Promise<Value | undefined> | Value | undefined,
  timeoutMs = 30_000,
): Promise<Value> {
  const deadline = Date.now() + timeoutMs
  do {
    const value = await ask()
    if (value !== undefined) return value
    await setTimeout(POLL_MS)
  } while (Date.now() < deadline)
  throw new Error(`Waited ${timeoutMs / 1000} s for ${what}.`)
}
