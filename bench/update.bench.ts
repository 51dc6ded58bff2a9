import assert from 'node:assert/strict'
import { createStore } from 'actionscope/core'
import { immer } from 'zustand/middleware/immer'
import { createStore as createZustand } from 'zustand/vanilla'
import { compare, type Work } from './compare.ts'
import { createTable, type Table } from './table.ts'

/** Each side sets a field of one row through a draft, and its one listener keeps the new state. */
function sidesWith(size: number): Record<string, Work> {
  let seen: Table | undefined
  const ours = createStore('table', createTable(size))
  const theirs = createZustand<Table>()(immer(() => createTable(size)))
  ours.subscribe(() => (seen = ours.getValue()))
  theirs.subscribe((state) => (seen = state))

  function restockWith(update: (change: (draft: Table) => void) => void): Work {
    const restock: Work = (serial) => {
      update((draft) => {
        const row = draft.rows[serial % size]
        if (row) row.stock++
      })
      return seen?.rows[serial % size]?.stock
    }
    assert.equal(restock(0), 1)
    return restock
  }
  const { rows } = createTable(size)
  return {
    Actionscope: restockWith(ours.update),
    'zustand with immer': restockWith((change) => theirs.setState(change)),
    // What any immutable update must pay.
    'a bare copy of the array': () => rows.slice(),
  }
}

await compare({ title: 'update of one row in 10,000', sides: sidesWith(10_000), target: 1.1, aim: 1 })
await compare({ title: 'update of one row in 100,000', sides: sidesWith(100_000) })

interface History {
  past: Table[]
  serial: number
}

/** Each side's updater brings in a table that is no draft, which Immer searches for drafts. */
function sidesInserting(
  change: (table: Table, serial: number) => (draft: History) => History | void,
): Record<string, Work> {
  const ours = createStore<History>('history', { past: [], serial: 0 })
  const theirs = createZustand<History>()(immer((): History => ({ past: [], serial: 0 })))
  const [ourTable, theirTable] = [createTable(10_000), createTable(10_000)]
  return {
    Actionscope: (serial) => (ours.update(change(ourTable, serial)), ours.getValue()),
    'zustand with immer': (serial) => (theirs.setState(change(theirTable, serial)), theirs.getState()),
  }
}

await compare({
  title: 'update that inserts a known table of 10,000 rows',
  sides: sidesInserting((table) => (draft) => {
    draft.past.pop()
    draft.past.push(table)
  }),
  target: 2,
})
await compare({
  title: 'update that returns a new object around that table',
  sides: sidesInserting((table, serial) => () => ({ past: [table], serial })),
  target: 2,
})
await compare({
  title: 'update that inserts a new array of those rows',
  sides: sidesInserting((table) => (draft) => {
    draft.past = [{ rows: [...table.rows] }, ...draft.past.slice(1)]
  }),
  target: 2,
})
