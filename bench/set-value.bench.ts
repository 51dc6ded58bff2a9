import assert from 'node:assert/strict'
import { createStore } from 'actionscope/core'
import { createStore as createZustand } from 'zustand/vanilla'
import { compare, type Work } from './compare.ts'

interface Counter {
  readonly count: number
  readonly label: string
}

const initial: Counter = { count: 0, label: 'clicks' }

/** Each side writes a new two-field state, and each of its listeners reads it. */
function sidesWith(listeners: number): Record<string, Work> {
  let seen = 0
  const ours = createStore('counter', initial)
  const theirs = createZustand(() => initial)
  for (let added = 0; added < listeners; added++) {
    ours.subscribe(() => (seen += ours.getValue().count & 1))
    theirs.subscribe((state) => (seen += state.count & 1))
  }
  const sides: Record<string, Work> = {
    Actionscope(count) {
      seen = 0
      ours.setValue({ count, label: 'clicks' })
      return seen
    },
    'zustand, setState'(count) {
      seen = 0
      theirs.setState({ count })
      return seen
    },
    'zustand, setState with replace'(count) {
      seen = 0
      theirs.setState({ count, label: 'clicks' }, true)
      return seen
    },
  }
  for (const work of Object.values(sides)) assert.equal(work(1), listeners)
  return sides
}

await compare({ title: 'setValue on a small store, 1 listener', sides: sidesWith(1), target: 1, aim: 0.5 })
await compare({ title: 'setValue on a small store, 10 listeners', sides: sidesWith(10) })
await compare({ title: 'setValue on a small store, 10,000 listeners', sides: sidesWith(10_000) })
