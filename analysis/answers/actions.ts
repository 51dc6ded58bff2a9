import type { Change } from '../../bridge/values/changes.ts'
import { preview } from '../../bridge/values/preview.ts'
import type { Value } from '../../bridge/values/value.ts'
import { parentRunOf, payloadLine } from '../filters/row-rules.ts'
import { formatRun } from '../format.ts'
import type { Dispatch, Effect, Register, Run, Skip } from '../session/model.ts'
import { describeCause, mention, type CauseAnswer, type Mention } from './mentions.ts'
import {
  dispatchVerdict,
  failedRuns,
  hasFailed,
  levelVerdict,
  turnVerdict,
  WAIT_VERDICTS,
  WRITE_VERDICTS,
  type Verdict,
} from './verdicts.ts'

/** A dispatch in one line. */
export interface DispatchSummary extends Pick<Dispatch, 'time' | 'action' | 'duration'> {
  readonly id: number
  readonly context: string
  readonly payloadText: string
  readonly verdict: Verdict
  /** The handler that dispatched it, unless that is only inferred. */
  readonly parent: { readonly handler: string; readonly text: string } | undefined
}

export function summarizeDispatch(dispatch: Dispatch): DispatchSummary {
  const { key: id, time, action, register, duration } = dispatch
  const run = parentRunOf(dispatch)
  const parent = run && { handler: run.name, text: formatRun(run) }
  const note = noteAfterOk(dispatch)
  let verdict = dispatchVerdict(dispatch)
  if (note) verdict = { tone: failedRuns(dispatch).length > 0 ? 'warn' : 'good', text: `OK, ${note}` }
  return {
    id,
    time,
    action,
    context: register.name,
    duration,
    payloadText: payloadLine(dispatch),
    verdict,
    parent,
  }
}

/** An error in a dispatch. With no `handler` the dispatch itself failed, as when it times out. */
export interface Failure {
  readonly headline: string
  readonly error: Value | undefined
  readonly handler?: string
}

/** All about a dispatch but its turns, for which see `describeTurn`. */
export interface DispatchAnswer extends DispatchSummary, Pick<Dispatch, 'payload' | 'trigger'> {
  readonly cause: CauseAnswer | undefined
  readonly failures: readonly Failure[]
  readonly abortReason: string | undefined
  readonly catalogEntry: Register['catalog'][number] | undefined
  readonly whyNoHandlers: string | undefined
}

export function describeDispatch(dispatch: Dispatch): DispatchAnswer {
  const { action, register, payload, trigger, status, turns, error } = dispatch
  const failures = failedRuns(dispatch).map(({ name, value }): Failure => ({
    ...failure(value),
    handler: name,
  }))
  if (error !== undefined && failures.every(({ headline }) => headline !== failure(error).headline))
    failures.unshift(failure(error))
  return {
    ...summarizeDispatch(dispatch),
    payload,
    trigger,
    cause: describeCause(dispatch.cause),
    failures,
    abortReason: status === 'aborted' ? dispatch.reason : undefined,
    catalogEntry: register.catalog.find((entry) => entry.action === action),
    whyNoHandlers: turns.length === 0 ? whyNoTurns(dispatch) : undefined,
  }
}

interface EffectAnswer {
  readonly id: number
  readonly verb: string
  readonly what: Mention
  readonly verdict?: Verdict | undefined
  readonly cause: CauseAnswer | undefined
  readonly changes?: readonly Change[] | undefined
}

export interface RunAnswer extends Pick<
  Run,
  'attempt' | 'status' | 'duration' | 'value' | 'received' | 'payload'
> {
  /** Milliseconds from the dispatch to the start of the run. */
  readonly offset: number
  readonly effects: readonly EffectAnswer[]
  readonly effectsLeftOut: number
}

/** What one handler did in a dispatch. If it was skipped, there is no `run`. */
export function describeTurn(
  turn: Run | Skip,
  maxEffects: number,
): { handler: string; verdict: Verdict; run?: RunAnswer } {
  const head = { handler: turn.name, verdict: turnVerdict(turn) }
  if (turn.kind === 'skip') return head
  const { attempt, status, duration, value, received, payload } = turn
  const offset = Math.max(0, turn.time - turn.dispatch.time)
  const effects = turn.effects
    .slice(0, maxEffects)
    .map((effect) => ({ id: effect.key, cause: describeCause(effect.cause), ...describeEffect(effect) }))
  const effectsLeftOut = turn.effects.length - effects.length
  return {
    ...head,
    run: { attempt, status, duration, value, received, payload, offset, effects, effectsLeftOut },
  }
}

function describeEffect(effect: Effect): Omit<EffectAnswer, 'id' | 'cause'> {
  switch (effect.kind) {
    case 'write': {
      const { outcome, store, changes } = effect
      const write = { what: mention(effect, store.name), verdict: WRITE_VERDICTS[outcome] }
      if (outcome === 'written') return { verb: 'wrote', ...write, changes }
      return { verb: 'tried to write', ...write, changes: changes.length > 0 ? changes : undefined }
    }
    case 'dispatch':
      return { verb: 'dispatched', what: mention(effect, effect.action), verdict: dispatchVerdict(effect) }
    case 'log':
      return { verb: 'logged', what: mention(effect, effect.message), verdict: levelVerdict(effect.level) }
    case 'wait':
      return {
        verb: 'waited for',
        what: mention(effect.ref, effect.ref.name),
        verdict: WAIT_VERDICTS[effect.outcome],
      }
    case 'mount':
      return {
        verb: effect.target === null ? 'unmounted' : 'mounted',
        what: mention(effect.ref, effect.ref.name),
      }
  }
}

function failure(error: Value | undefined): Failure {
  return { headline: error === undefined ? 'Threw undefined' : preview(error, 500), error }
}

/** What to add to "OK" when some handlers failed or were skipped. */
function noteAfterOk(dispatch: Dispatch): string | undefined {
  const { status, turns } = dispatch
  if (status !== 'ok' || !turns.some(({ kind }) => kind === 'run')) return undefined
  const failures = failedRuns(dispatch).length
  if (failures > 0) return `${failures} failed`
  const reasons = turns.flatMap((turn) => (turn.kind === 'skip' ? [turn.reason] : []))
  const gate = ['debounced', 'throttled'].find((name) => reasons.every((reason) => reason === name))
  if (turns.some((turn) => turn.kind === 'run' && hasFailed(turn))) return 'retried'
  return reasons.length > 0 ? `${reasons.length} ${gate ?? 'skipped'}` : undefined
}

function whyNoTurns({ status, isPartial, register, notes }: Dispatch): string {
  if (isPartial) return 'The page dropped the rest of this dispatch.'
  if (status === 'pending') return 'No handler has started yet.'
  if (status === 'dropped')
    return notes.includes('throttled')
      ? 'No handler ran: it came too soon after an earlier dispatch.'
      : 'No handler ran: a later dispatch took its place.'
  return status === 'ok' ? `${register.name} had no handler for this action.` : 'No handler ran.'
}
