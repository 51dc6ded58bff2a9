import type { Change } from '../../bridge/values/changes.ts'
import { preview } from '../../bridge/values/preview.ts'
import type { Value } from '../../bridge/values/value.ts'
import { parentRunOf } from '../session/action-log.ts'
import { formatDuration, formatRun, handlerLabel, registerLabel, turnName } from '../format.ts'
import type { Absence, Dispatch, Effect, Register, Run, Skip } from '../session/model.ts'
import { describeAuthor, describePlace, type AuthorAnswer, type PlaceAnswer } from './authors.ts'
import { describeCause, mention, type CauseAnswer, type Mention } from './mentions.ts'
import { isUndefined, payloadLine } from './payload-line.ts'
import { sameValueOf } from './stores.ts'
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
  // Another library's action has no handler to name.
  const parent =
    run && run.dispatch.register.library === undefined
      ? { handler: turnName(run), text: formatRun(run) }
      : undefined
  const note = noteAfterOk(dispatch)
  let verdict = dispatchVerdict(dispatch)
  if (note) verdict = { tone: failedRuns(dispatch).length > 0 ? 'warn' : 'good', text: `OK, ${note}` }
  return {
    id,
    time,
    action,
    context: registerLabel(register),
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
  /** Where the error was created. */
  readonly place: PlaceAnswer | undefined
}

/** All about a dispatch but its turns, for which see `describeTurn`. */
export interface DispatchAnswer extends DispatchSummary, Pick<Dispatch, 'payload' | 'trigger'> {
  readonly cause: CauseAnswer | undefined
  readonly author: AuthorAnswer
  readonly failures: readonly Failure[]
  readonly abortReason: string | undefined
  readonly catalogEntry: Register['catalog'][number] | undefined
  readonly whyNoHandlers: string | undefined
  /** Of another library's actions, only one that went to a Redux reducer can be sent again. */
  readonly canResend: boolean
}

export function describeDispatch(dispatch: Dispatch): DispatchAnswer {
  const { action, register, payload, trigger, status, turns, error } = dispatch
  const failures = failedRuns(dispatch).map((run): Failure => ({
    ...failure(run.value),
    place: describePlace(run.errorStack),
    ...(register.library === undefined && { handler: turnName(run) }),
  }))
  if (error !== undefined && failures.every(({ headline }) => headline !== failure(error).headline))
    failures.unshift({ ...failure(error), place: describePlace(dispatch.errorStack) })
  return {
    ...summarizeDispatch(dispatch),
    payload,
    trigger,
    cause: describeCause(dispatch.cause),
    author: describeAuthor(dispatch),
    failures,
    abortReason: status === 'aborted' ? dispatch.reason : undefined,
    catalogEntry: register.catalog.find((entry) => entry.action === action),
    whyNoHandlers: turns.length === 0 ? whyNoTurns(dispatch) : undefined,
    canResend: register.library === undefined || turns.some(({ name }) => name === 'reducer'),
  }
}

interface EffectAnswer {
  readonly id: number
  readonly verb: string
  readonly what: Mention
  readonly verdict?: Verdict | undefined
  readonly cause: CauseAnswer | undefined
  readonly place: PlaceAnswer | undefined
  readonly changes?: readonly Change[] | undefined
  readonly sameValue?: string | undefined
}

export interface RunAnswer extends Pick<
  Run,
  'attempt' | 'status' | 'duration' | 'value' | 'received' | 'payload'
> {
  /** Milliseconds from the dispatch to the start of the run. */
  readonly offset: number
  /** When it held the page, in milliseconds from the dispatch. */
  readonly holds: readonly { offset: number; duration: number }[]
  /** Such as "held the page 2.0 ms, waited 300 ms". */
  readonly timing: string | undefined
  readonly effects: readonly EffectAnswer[]
  readonly effectsLeftOut: number
}

/** A handler's row in a waterfall. */
export interface TurnAnswer {
  readonly handler: string
  readonly priority: number | undefined
  /** Where the handler was registered. */
  readonly place: PlaceAnswer | undefined
  readonly verdict: Verdict
  readonly run?: RunAnswer
}

export function describeAbsence({ handler, reason }: Absence): TurnAnswer {
  return {
    handler: handlerLabel(handler),
    priority: handler.priority,
    place: describePlace(handler.stack),
    verdict: { tone: 'quiet', text: `Did not run: its component was ${reason}` },
  }
}

/** What one handler did in a dispatch. If it was skipped, there is no `run`. */
export function describeTurn(turn: Run | Skip, maxEffects: number): TurnAnswer {
  const head = {
    handler: turn.handler ? handlerLabel(turn.handler) : turn.name,
    place: describePlace(turn.handler?.stack),
    priority: turn.handler?.priority,
    verdict: turnVerdict(turn),
  }
  if (turn.kind === 'skip') return head
  const { attempt, status, duration, value, received, payload } = turn
  const offset = Math.max(0, turn.time - turn.dispatch.time)
  const effects = turn.effects.slice(0, maxEffects).map((effect) => ({
    id: effect.key,
    cause: describeCause(effect.cause),
    place: describePlace(effect.stack),
    ...describeEffect(effect),
  }))
  const holds = turn.holds.map((hold) => ({
    offset: Math.max(0, hold.time - turn.dispatch.time),
    duration: hold.duration,
  }))
  const effectsLeftOut = turn.effects.length - effects.length
  return {
    ...head,
    run: {
      attempt,
      status,
      duration,
      value,
      received,
      payload,
      offset,
      holds,
      timing: timingOf(turn),
      effects,
      effectsLeftOut,
    },
  }
}

/** Shorter runs are not worth a line. */
const NOTICEABLE_MS = 4

function timingOf({ duration, holds }: Run): string | undefined {
  if (duration === undefined || duration < NOTICEABLE_MS) return undefined
  const held = Math.min(
    duration,
    holds.reduce((sum, hold) => sum + hold.duration, 0),
  )
  const waited = duration - held < 1 ? '' : `, waited ${formatDuration(duration - held)}`
  return `held the page ${formatDuration(held)}${waited}`
}

function describeEffect(effect: Effect): Omit<EffectAnswer, 'id' | 'cause' | 'place'> {
  switch (effect.kind) {
    case 'write': {
      const { outcome, store, changes } = effect
      const write = { what: mention(effect, store.name), verdict: WRITE_VERDICTS[outcome] }
      if (outcome === 'written') return { verb: 'wrote', ...write, changes, sameValue: sameValueOf(effect) }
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

function failure(error: Value | undefined): Omit<Failure, 'place'> {
  const isEmpty = error === undefined || isUndefined(error)
  return { headline: isEmpty ? 'Threw undefined' : preview(error, 500), error }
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
