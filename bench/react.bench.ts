import assert from 'node:assert/strict'
import { createStore, useStoreValue } from 'actionscope'
import { JSDOM } from 'jsdom'
import { createElement, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { create } from 'zustand'
import { compare, type Work } from './compare.ts'
import { createTable, type Table, type TableRow } from './table.ts'

const { window } = new JSDOM()
// React reads `window.event` to find the priority of an update.
Object.assign(globalThis, { window })

/** A store, as the list uses it. */
interface Binding {
  readonly useRow: (index: number) => TableRow | undefined
  readonly read: () => Table
  readonly write: (table: Table) => void
}

function actionscope(table: Table): Binding {
  const store = createStore('table', table)
  return {
    useRow: (index) => useStoreValue(store, ({ rows }) => rows[index]),
    read: store.getValue,
    write: store.setValue,
  }
}

function zustand(table: Table): Binding {
  const useTable = create(() => table)
  return {
    useRow: (index) => useTable(({ rows }) => rows[index]),
    read: useTable.getState,
    write: useTable.setState,
  }
}

/** Mounts a list in which each row selects its own data. The work replaces one row and lets React commit. */
function mountList(size: number, bind: (table: Table) => Binding): Work {
  const { useRow, read, write } = bind(createTable(size))
  let renders = 0
  const countRender = (): number => renders++

  function Row({ index }: { index: number }): ReactNode {
    countRender()
    return createElement('li', null, useRow(index)?.stock)
  }
  const list = window.document.createElement('ul')
  const items = read().rows.map(({ id }) => createElement(Row, { key: id, index: id }))
  flushSync(() => createRoot(list).render(items))
  const cells = [...list.querySelectorAll('li')]

  return (serial) => {
    const index = serial % size
    const { rows } = read()
    const row = rows[index]
    assert(row)
    renders = 0
    flushSync(() => write({ rows: rows.with(index, { ...row, stock: serial }) }))
    assert.equal(renders, 1, 'One row must render, once.')
    assert.equal(cells[index]?.textContent, String(serial))
    return renders
  }
}

function sidesWith(size: number): Record<string, Work> {
  return { Actionscope: mountList(size, actionscope), 'zustand with selectors': mountList(size, zustand) }
}

await compare({
  title: 'React in jsdom: one of 1,000 subscribed rows changes, in one render',
  sides: sidesWith(1000),
  target: 1.1,
  aim: 1,
})
await compare({
  title: 'React in jsdom: one of 10,000 subscribed rows changes, in one render',
  sides: sidesWith(10_000),
})
