import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Mount, Ref, Stamp, Wait } from './model.ts'
import type { SubjectTable } from './subject-table.ts'

/** Takes in a ref's description, which overrules what was known of its target and its waits. */
export function takeRef(subjects: SubjectTable, record: RecordOf<'ref'>, stamp: () => Stamp): void {
  const { id, name, context, required, target, waits } = record
  const ref = subjects.confirm('ref', id, () => ({
    kind: 'ref',
    id,
    isGone: false,
    name,
    context,
    isRequired: required,
    target,
    waits: new Map(),
    lastWait: undefined,
    history: [],
  }))
  ref.target = target
  const pending = new Set(waits.map((wait) => wait.id))
  for (const [waitId, wait] of ref.waits) {
    if (pending.has(waitId)) continue
    wait.outcome = 'unknown'
    ref.waits.delete(waitId)
  }
  for (const wait of waits) {
    if (!ref.waits.has(wait.id)) addWait(ref, wait, { ...stamp(), time: wait.since })
  }
}

/** Takes in a change of a ref's target. */
export function takeMount(
  subjects: SubjectTable,
  { ref: id, target }: RecordOf<'mount'>,
  stamp: Stamp,
): Mount | undefined {
  const ref = subjects.find('ref', id)
  if (!ref) return undefined
  const mount: Mount = { kind: 'mount', ...stamp, ref, target }
  ref.target = target
  if (target !== null) ref.lastWait = undefined
  ref.history.push(mount)
  return mount
}

/** Takes in the start of a wait. */
export function takeWait(subjects: SubjectTable, record: RecordOf<'wait'>, stamp: Stamp): Wait | undefined {
  const ref = subjects.find('ref', record.ref)
  return ref && addWait(ref, record, stamp)
}

/** Takes in the later news of a wait, and gives that wait. */
export function takeWaitNews(
  subjects: SubjectTable,
  record: RecordOf<'wait-overdue' | 'wait-end'>,
): Wait | undefined {
  const wait = subjects.find('ref', record.ref)?.waits.get(record.wait)
  if (!wait || record.kind === 'wait-overdue') return wait
  wait.outcome = record.outcome
  wait.duration = Math.max(0, record.time - wait.time)
  wait.ref.waits.delete(record.wait)
  wait.ref.lastWait = wait
  return wait
}

function addWait(ref: Ref, { id, waiter }: { id: number; waiter?: string | undefined }, stamp: Stamp): Wait {
  const wait: Wait = { kind: 'wait', ...stamp, ref, waiter, outcome: 'pending', duration: undefined }
  ref.waits.set(id, wait)
  ref.history.push(wait)
  return wait
}
