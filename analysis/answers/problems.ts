import type { Change } from '../../bridge/values/changes.ts'
import { formatPath, valueAt } from '../../bridge/values/path.ts'
import { preview } from '../../bridge/values/preview.ts'
import { formatDuration, handlerName } from '../format.ts'
import { explain, titleOf } from '../problems/explain.ts'
import type { Explanation, Finding } from '../problems/findings.ts'
import { suggestHandler, type Suggestion } from '../problems/missing-handler.ts'
import type { Problem } from '../problems/problem-list.ts'
import type { Dispatch, Handler, EventBase, Write } from '../session/model.ts'
import type { Session } from '../session/session.ts'
import type { SubjectTable } from '../session/subject-table.ts'
import { authorText } from './authors.ts'
import { describeCause, mention, type CauseAnswer, type Mention } from './mentions.ts'
import { placesOf, type ProblemPlace } from './problem-places.ts'
import { sameValueOf } from './stores.ts'
import type { Verdict } from './verdicts.ts'

export interface ProblemAnswer extends Explanation {
  /** Its kind, called "possible" while all its findings are only inferred. */
  readonly verdict: Verdict
  readonly count: number
  /** Of the latest finding. */
  readonly time: number
  /** For a dispatch that had no handler, the one that it was probably meant for. */
  readonly suggested: Mention | undefined
  /** Of the latest finding. */
  readonly places: readonly ProblemPlace[]
  readonly live: LiveValue | undefined
}

export function describeProblem({ subjects }: Session, { latest, count, certain }: Problem): ProblemAnswer {
  const suggestion = latest.kind === 'no-handler' ? suggestionFor(latest.event, subjects) : undefined
  const title = titleOf(latest)
  const verdict: Verdict =
    certain > 0 ? title : { tone: 'warn', text: `Possible ${title.text.toLowerCase()}` }
  const [suggested] = mentionHandler(suggestion?.handler)
  const live = latest.kind === 'in-place' ? describeLive(latest.event) : undefined
  return {
    ...explain(latest, suggestion),
    verdict,
    count,
    time: latest.event.time,
    suggested,
    places: placesOf(latest),
    live,
  }
}

/** The object that was changed in place, as it is now. */
interface LiveValue {
  readonly store: Mention
  readonly preview: string
  readonly changes: readonly Change[]
}

function describeLive({ store, changes }: Write): LiveValue {
  const path = changes[0]?.path.slice(0, -1) ?? []
  const value = valueAt(store.value, path)
  return {
    store: mention(store, formatPath(path, store.name)),
    preview: value === undefined ? 'is no longer there' : preview(value, 200),
    changes,
  }
}

/** One of the events behind a finding. */
export interface Evidence {
  readonly time: number
  /** If not, its mentions lead to nothing that is still listed. */
  readonly isInLog: boolean
  readonly parts: readonly (Mention | string)[]
  readonly cause?: CauseAnswer | undefined
  readonly error?: string
  readonly changes?: readonly Change[]
  readonly sameValue?: string | undefined
}

export function evidenceOf({ subjects, problems }: Session, finding: Finding): Evidence[] {
  const line = ({ time, key }: EventBase, ...parts: Evidence['parts']): Evidence => ({
    time,
    isInLog: key > problems.forgottenKey,
    parts,
  })
  const writeLine = (write: Write, text: string): Evidence => {
    const head = line(write, mention(write, text))
    const sameValue = head.isInLog ? sameValueOf(write) : undefined
    return { ...head, cause: describeCause(write.cause), changes: write.changes, sameValue }
  }
  switch (finding.kind) {
    case 'lost-update':
      return [
        writeLine(finding.lost, finding.path ? 'Lost write' : 'Earlier write'),
        writeLine(finding.event, finding.path ? 'Overwrite' : 'Write of the same value'),
      ]
    case 'stale-result':
      return [writeLine(finding.lost, 'Newer result'), writeLine(finding.event, 'Older result')]
    case 'in-place':
      return [writeLine(finding.event, 'Update')]
    case 'duplicate':
      return [finding.first, finding.event].map((dispatch) =>
        line(dispatch, mention(dispatch, `Action ${dispatch.action}`), authorText(dispatch)),
      )
    case 'equal':
      return [writeLine(finding.event, 'Dropped write')]
    case 'rejected':
      return [writeLine(finding.event, 'Rejected write')]
    case 'unmounted': {
      const { ref, cause } = finding.event
      return [{ ...line(finding.event, mention(ref, `Wait for ${ref.name}`)), cause: describeCause(cause) }]
    }
    case 'refusal': {
      const { register, action, name, reason } = finding.event
      const others = subjects
        .all('handler')
        .filter((other) => other.register === register && other.action === action)
      const holder = others.find((other) => reason === 'limit' || other.name === name)
      return [line(finding.event, `Refused in ${register.name}`, ...mentionHandler(holder))]
    }
    default: {
      const { event } = finding
      const run = 'run' in finding ? finding.run : undefined
      const handler = finding.kind === 'removed' ? finding.skip.handler : run?.handler
      const parts = [mention(event, `Action ${event.action}`), ...mentionHandler(handler)]
      if (finding.kind === 'slow') return [line(event, ...parts, formatDuration(finding.blocked))]
      const error = finding.kind === 'error' ? run?.value : undefined
      return [{ ...line(event, ...parts), ...(error !== undefined && { error: preview(error) }) }]
    }
  }
}

function mentionHandler(handler: Handler | undefined): Mention[] {
  return handler ? [mention(handler, `Handler ${handlerName(handler)}`)] : []
}

/** The search compares many names, so its result is kept until a handler comes or goes. */
const suggestions = new WeakMap<readonly Handler[], WeakMap<Dispatch, Suggestion | undefined>>()

function suggestionFor(dispatch: Dispatch, subjects: SubjectTable): Suggestion | undefined {
  const handlers = subjects.all('handler')
  const known = suggestions.get(handlers) ?? new WeakMap<Dispatch, Suggestion | undefined>()
  suggestions.set(handlers, known)
  if (!known.has(dispatch)) known.set(dispatch, suggestHandler(dispatch, handlers, subjects.gone('handler')))
  return known.get(dispatch)
}
