import type { Dispatch, Run, Skip, Wait, Write } from '../session/model.ts'

/** A status in a word or two. */
export interface Verdict {
  readonly tone: 'good' | 'warn' | 'bad' | 'busy' | 'quiet'
  readonly text: string
}

const RUNS: Record<Run['status'], Verdict> = {
  pending: { tone: 'busy', text: 'Running' },
  unknown: { tone: 'quiet', text: 'Unknown' },
  ok: { tone: 'good', text: 'OK' },
  error: { tone: 'bad', text: 'Error' },
  timeout: { tone: 'bad', text: 'Timed out' },
  aborted: { tone: 'warn', text: 'Aborted' },
}

const SKIPS: Record<Skip['reason'], string> = {
  condition: 'its condition was false',
  filter: 'filtered out',
  abort: 'aborted before its turn',
  return: 'an earlier handler returned',
  jump: 'jumped over',
  error: 'an earlier handler failed',
  removed: 'removed before its turn',
  debounced: 'debounced',
  throttled: 'throttled',
  superseded: 'a newer dispatch came first',
}

export function turnVerdict(turn: Run | Skip): Verdict {
  if (turn.kind === 'run') return RUNS[turn.status]
  const why = turn.removal ? `${turn.removal.how} before its turn` : SKIPS[turn.reason]
  return { tone: 'quiet', text: `Skipped: ${why}` }
}

export function dispatchVerdict({ status, notes, turns, isPartial }: Dispatch): Verdict {
  if (status === 'dropped')
    return { tone: 'quiet', text: notes.includes('throttled') ? 'Throttled' : 'Debounced' }
  if (status === 'error' && notes.includes('timeout')) return RUNS.timeout
  if (status === 'pending' && turns.length === 0)
    return { tone: 'busy', text: notes.at(-1) === 'queued' ? 'Queued' : 'Waiting' }
  if (status !== 'ok' || isPartial || turns.some(({ kind }) => kind === 'run')) return RUNS[status]
  const [first] = turns
  if (first?.kind !== 'skip') return { tone: 'warn', text: 'No handler' }
  const gate =
    first.reason === 'debounced' ? 'Debounced' : first.reason === 'throttled' ? 'Throttled' : 'Skipped'
  return { tone: 'quiet', text: gate }
}

/** Only for a write that was not an ordinary one. */
export const WRITE_VERDICTS: Record<Write['outcome'], Verdict | undefined> = {
  written: undefined,
  equal: { tone: 'quiet', text: 'Ignored as equal' },
  rejected: { tone: 'bad', text: 'Rejected' },
  'catch-up': { tone: 'warn', text: 'During a gap' },
}

export const WAIT_VERDICTS: Record<Wait['outcome'], Verdict> = {
  pending: { tone: 'busy', text: 'Waiting' },
  unknown: RUNS.unknown,
  mounted: { tone: 'good', text: 'Got it' },
  timeout: RUNS.timeout,
  cancelled: { tone: 'quiet', text: 'Cancelled' },
}

export const LEVELS = ['Trace', 'Debug', 'Info', 'Log', 'Warn', 'Error', 'Critical']

export function levelVerdict(level: number): Verdict & { icon?: 'dot' } {
  const text = LEVELS[level] ?? `Level ${level}`
  if (level >= LEVELS.indexOf('Error')) return { tone: 'bad', text }
  return text === 'Warn' ? { tone: 'warn', text } : { tone: 'quiet', text, icon: 'dot' }
}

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
