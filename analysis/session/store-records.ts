import type { RecordOf } from '../../bridge/protocol/records.ts'
import { listChanges, type Change } from '../../bridge/values/changes.ts'
import { diff } from '../../bridge/values/diff.ts'
import { applyPatch, invertPatch, type Patch } from '../../bridge/values/patch.ts'
import { UNDEFINED } from '../../bridge/values/value.ts'
import type { EventBase, Store, Write } from './model.ts'
import type { SubjectTable } from './subject-table.ts'

/** If the store was known with another value, the difference goes in its history. */
export function applyStore(
  subjects: SubjectTable,
  { patch, ...facts }: RecordOf<'store'>,
  since: number,
  stamp: () => EventBase,
): Write | undefined {
  const isKnown = subjects.find('store', facts.id) !== undefined
  const store = subjects.confirm('store', facts.id, () => ({
    kind: 'store',
    id: facts.id,
    isGone: false,
    name: facts.name,
    facts,
    since,
    value: UNDEFINED,
    writes: [],
  }))
  if (!patch) return undefined
  const value = applyPatch(store.value, patch)
  if (!isKnown) store.value = value
  const missed = diff(store.value, value)
  return (
    missed &&
    addWrite(store, missed, {
      ...stamp(),
      id: undefined,
      lastSeen: undefined,
      outcome: 'catch-up',
      isEdit: false,
    })
  )
}

/** Throws if the write's patch does not fit. */
export function applyWrite(
  subjects: SubjectTable,
  record: RecordOf<'write' | 'write-dropped'>,
  stamp: EventBase & Pick<Write, 'readStack'>,
): Write | undefined {
  const store = subjects.find('store', record.store)
  if (!store) return undefined
  const { id, lastSeen, patch } = record
  const isWritten = record.kind === 'write'
  const outcome = isWritten ? 'written' : record.reason
  // The page makes a patch only when a panel asks, and by then both sides of it may show the changed instance.
  const inPlace = isWritten
    ? record.changedInPlace?.map((change): Change => ({ kind: 'changed', ...change }))
    : undefined
  return addWrite(store, patch, {
    ...stamp,
    ...(inPlace && { isInPlace: true, changes: inPlace }),
    id,
    lastSeen,
    outcome,
    isEdit: isWritten && record.via === 'panel',
  })
}

function addWrite(
  store: Store,
  patch: Patch | undefined,
  facts: Omit<Write, 'kind' | 'store' | 'patches' | 'changes'> & Partial<Pick<Write, 'changes'>>,
): Write {
  const before = store.value
  const after = patch ? applyPatch(before, patch) : before
  const isKept = facts.outcome === 'written' || facts.outcome === 'catch-up'
  const write: Write = {
    kind: 'write',
    ...facts,
    store,
    patches: patch && isKept ? { forward: patch, back: invertPatch(before, patch) } : undefined,
    changes: facts.changes ?? (patch ? listChanges(before, after, patch) : []),
  }
  if (isKept) store.value = after
  store.writes.push(write)
  return write
}
