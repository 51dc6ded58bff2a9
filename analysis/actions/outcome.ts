import type { Dispatch, Run } from '../session/events.ts'

/** Whether a run threw or timed out. An abort is no failure. */
export function hasFailed({ status }: Run): boolean {
  return status === 'error' || status === 'timeout'
}

/** The runs that failed and that no later attempt replaced. */
export function failedRuns({ turns }: Dispatch): Run[] {
  const runs = turns.filter((turn) => turn.kind === 'run')
  return runs.filter(
    (run, index) => hasFailed(run) && runs.findLastIndex(({ name }) => name === run.name) === index,
  )
}

/** What a plain "OK" would leave unsaid. */
export function caveatOf(dispatch: Dispatch): string | undefined {
  const { status, turns } = dispatch
  if (status !== 'ok' || !turns.some(({ kind }) => kind === 'run')) return undefined
  const failures = failedRuns(dispatch).length
  if (failures > 0) return `${failures} failed`
  const reasons = turns.flatMap((turn) => (turn.kind === 'skip' ? [turn.reason] : []))
  const gate = ['debounced', 'throttled'].find((name) => reasons.every((reason) => reason === name))
  if (turns.some((turn) => turn.kind === 'run' && hasFailed(turn))) return 'retried'
  return reasons.length > 0 ? `${reasons.length} ${gate ?? 'skipped'}` : undefined
}
