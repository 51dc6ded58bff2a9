import { warnOnce } from '../warnings.ts'

/** Whether handlers run one after another, all together, or together until the first has ended. */
export type ExecutionMode = 'sequential' | 'parallel' | 'race'

/** The mode if it is one, or else `sequential`. */
export function toMode(mode: unknown): ExecutionMode {
  return mode === 'parallel' || mode === 'race' ? mode : 'sequential'
}

/** Warns of anything but a mode. `owner` gives each warning once. */
export function checkMode(owner: object, where: string, mode: unknown): void {
  if (toMode(mode) === mode) return
  warnOnce(owner, `${where}: "${String(mode)}" is not an execution mode, so it runs as "sequential".`)
}
