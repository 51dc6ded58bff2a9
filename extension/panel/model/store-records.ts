import type { RecordOf } from '../../../bridge/protocol/records.ts'
import { listChanges } from '../../../bridge/values/changes.ts'
import { diff } from '../../../bridge/values/diff.ts'
import { applyPatch, type Patch } from '../../../bridge/values/patch.ts'
import { UNDEFINED } from '../../../bridge/values/value.ts'
import type { Stamp, Write } from './events.ts'
import type { SubjectTable } from './subject-table.ts'
import type { Store } from './subjects.ts'

/** Takes in a store's description. If it was known with another value, the difference goes in its history. */
export function takeStore(
  subjects: SubjectTable,
  { patch, ...facts }: RecordOf<'store'>,
  stamp: () => Stamp,
): void {
  const isKnown = subjects.find('store', facts.id) !== undefined
  const store = subjects.confirm('store', facts.id, () => ({
    kind: 'store',
    id: facts.id,
    isGone: false,
    name: facts.name,
    facts,
    value: UNDEFINED,
    writes: [],
  }))
  if (!patch) return
  const value = applyPatch(store.value, patch)
  const missed = isKnown ? diff(store.value, value) : undefined
  if (missed) addWrite(store, 'catch-up', missed, stamp())
  store.value = value
}

/** Takes in a write, or one that the store turned down. Throws if its patch does not fit. */
export function takeWrite(
  subjects: SubjectTable,
  record: RecordOf<'write' | 'write-dropped'>,
  stamp: Stamp,
): Write | undefined {
  const store = subjects.find('store', record.store)
  return store && addWrite(store, record.kind === 'write' ? 'written' : record.reason, record.patch, stamp)
}

function addWrite(store: Store, outcome: Write['outcome'], patch: Patch | undefined, stamp: Stamp): Write {
  const before = store.value
  const after = patch ? applyPatch(before, patch) : before
  const write: Write = {
    kind: 'write',
    ...stamp,
    store,
    outcome,
    changes: patch ? listChanges(before, after, patch) : [],
  }
  if (outcome === 'written') store.value = after
  store.writes.push(write)
  return write
}
