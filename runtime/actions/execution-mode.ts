import { warnOnce } from '../warnings.ts'

/** Whether handlers run one after another, all together, or together until the first has ended. */
export type ExecutionMode = 'sequential' | 'parallel' | 'race'

/** The mode if it is one, or else `sequential`, with a warning that `owner` gives once. */
export function toMode(owner: object, where: string, mode: unknown): ExecutionMode {
  if (mode === 'sequential' || mode === 'parallel' || mode === 'race') return mode
  if (process.env.NODE_ENV !== 'production') {
    warnOnce(owner, `${where}: "${String(mode)}" is not an execution mode, so it runs as "sequential".`)
  }
  return 'sequential'
}
