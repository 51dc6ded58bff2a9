import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Mount, Ref, EventBase, Wait } from './model.ts'
import type { SubjectTable } from './subject-table.ts'

/** A ref's description replaces what was known of its target and its waits. */
export function applyRef(
  subjects: SubjectTable,
  record: RecordOf<'ref'>,
  stamp: (stack: number | undefined) => EventBase,
): void {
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
    if (!ref.waits.has(wait.id)) addWait(ref, wait, { ...stamp(wait.stack), time: wait.since })
  }
}

export function applyMount(
  subjects: SubjectTable,
  { ref: id, target }: RecordOf<'mount'>,
  stamp: EventBase,
): Mount | undefined {
  const ref = subjects.find('ref', id)
  if (!ref) return undefined
  const mount: Mount = { kind: 'mount', ...stamp, ref, target }
  ref.target = target
  if (target !== null) ref.lastWait = undefined
  ref.history.push(mount)
  return mount
}

export function applyWait(
  subjects: SubjectTable,
  record: RecordOf<'wait'>,
  stamp: EventBase,
): Wait | undefined {
  const ref = subjects.find('ref', record.ref)
  return ref && addWait(ref, record, stamp)
}

export function applyWaitUpdate(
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

function addWait(
  ref: Ref,
  { id, waiter }: { id: number; waiter?: string | undefined },
  stamp: EventBase,
): Wait {
  const wait: Wait = { kind: 'wait', ...stamp, ref, waiter, outcome: 'pending', duration: undefined }
  ref.waits.set(id, wait)
  ref.history.push(wait)
  return wait
}
