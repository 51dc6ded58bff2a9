import type { SkipReason } from '../../observer/observer.ts'

/** A call that waits at a gate. Unless it is withdrawn, exactly one of its functions is called. */
export interface GatedCall {
  pass(): void
  drop(reason: SkipReason): void
}

/** What the debounce and the throttle of one handler, or of one action, remember. It starts empty. */
export interface Gate {
  held?: GatedCall | undefined
  timer?: ReturnType<typeof setTimeout>
  opensAt?: number
}

/** Holds a call for a while, and lets it pass only if no other came meanwhile. */
export function debounceCall(gate: Gate, call: GatedCall, delay: number): void {
  const superseded = release(gate)
  gate.held = call
  gate.timer = setTimeout(() => release(gate)?.pass(), delay)
  superseded?.drop('debounced')
}

/** Lets go of a call without telling it, if it is still held. */
export function withdraw(gate: Gate, call: GatedCall): void {
  if (gate.held === call) release(gate)
}

/** Takes out the call that is held, if any. */
export function release(gate: Gate): GatedCall | undefined {
  const call = gate.held
  clearTimeout(gate.timer)
  gate.held = undefined
  return call
}

/** Admits one call, then none for a while. It needs no timer. */
export function passesThrottle(gate: Gate, interval: number): boolean {
  const now = performance.now()
  if (now < (gate.opensAt ?? now)) return false
  gate.opensAt = now + interval
  return true
}
