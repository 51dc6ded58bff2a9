import type { SkipReason } from '../observer/observer.ts'

/** A call that waits at a gate. Unless it is withdrawn, exactly one of its functions is called. */
export interface GatedCall {
  pass(): void
  drop(reason: SkipReason): void
}

interface CancellableRun {
  readonly ordinal: number
  cancel(): void
}

/** What one handler, or one action, remembers of the calls that came to it. It starts empty. */
export interface Gate {
  held?: GatedCall | undefined
  timer?: ReturnType<typeof setTimeout>
  opensAt?: number
  /** The ordinal of the newest dispatch that it has let in. */
  newest?: number
  /** For `cancelPrevious`: the runs whose signals the next dispatch aborts. */
  cancellable?: CancellableRun[]
}

/** Holds a call for a while, and lets it pass only if no other came meanwhile. */
export function debounceCall(gate: Gate, call: GatedCall, delay: number): void {
  const superseded = takeHeld(gate)
  gate.held = call
  gate.timer = setTimeout(() => takeHeld(gate)?.pass(), delay)
  superseded?.drop('debounced')
}

/** Removes a call without calling it, if it is still held. */
export function withdraw(gate: Gate, call: GatedCall): void {
  if (gate.held === call) takeHeld(gate)
}

export function takeHeld(gate: Gate): GatedCall | undefined {
  const call = gate.held
  clearTimeout(gate.timer)
  gate.held = undefined
  return call
}

/** Whether a newer dispatch than this one has been let in already. */
export function isSuperseded(gate: Gate, ordinal: number): boolean {
  return ordinal < (gate.newest ?? 0)
}

/** Cancels the runs of other dispatches, and keeps this one for the next to cancel. */
export function cancelOtherRuns(gate: Gate, run: CancellableRun): void {
  const runs = gate.cancellable ?? []
  gate.cancellable = [...runs.filter(({ ordinal }) => ordinal === run.ordinal), run]
  for (const other of runs) if (other.ordinal !== run.ordinal) other.cancel()
}

/** Admits one call, then none for a while. It needs no timer. */
export function passesThrottle(gate: { opensAt?: number }, interval: number): boolean {
  const now = performance.now()
  if (now < (gate.opensAt ?? now)) return false
  gate.opensAt = now + interval
  return true
}
