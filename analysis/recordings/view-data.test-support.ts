import { printLiteral } from '../../bridge/values/print-literal.ts'
import type { Cause } from '../session/model.ts'
import type { Session } from '../session/session.ts'
import { valueBefore } from '../stores/past-values.ts'

/** What the views draw from a session, as plain data that two sessions can be compared by. */
export function viewData({ actions, subjects, logs, problems, missed }: Session): unknown {
  const blame = (cause: Cause | undefined): unknown =>
    cause && [cause.how, cause.runs.map(({ name, time }) => `${name} ${time}`)]
  return {
    missed,
    actions: actions.rows.map((row) => {
      if (row.kind !== 'dispatch') return row.kind === 'gap' ? row.count : row.kind
      const { register, turns, absences, cause, key: _, ...facts } = row
      const runs = turns.map((turn) =>
        turn.kind === 'skip'
          ? [turn.name, turn.reason]
          : [turn.name, turn.status, turn.duration, turn.value, turn.effects.length],
      )
      return { ...facts, absences: absences.length, register: register.name, runs, cause: blame(cause) }
    }),
    handlers: subjects
      .all('handler')
      .map(({ action, name, priority, totals }) => ({ action, name, priority, totals })),
    stores: subjects.all('store').map((store) => ({
      name: store.name,
      value: printLiteral(store.value),
      writes: store.writes.map((write) => [
        write.outcome,
        write.changes,
        blame(write.cause),
        printLiteral(valueBefore(store, write)),
      ]),
    })),
    refs: subjects
      .all('ref')
      .map(({ name, target, history }) => [name, target, history.map(({ kind, time }) => [kind, time])]),
    logs: logs.map(({ level, message, details, cause }) => [level, message, details, blame(cause)]),
    problems: problems.all.map(({ latest, count }) => [latest.kind, count]),
  }
}
