import { createStore } from 'actionscope/core'
import { expect, test } from 'vitest'
import { revive } from '../../bridge/values/revive.ts'
import { summarize } from '../answers/stores.ts'
import { TestBridge } from '../bridge-tests/bridge.test-support.ts'
import { valueBefore } from './past-values.ts'
import { pathHistory } from './path-history.ts'
import fc from 'fast-check'

const pathOf = (...keys: (string | number)[]) =>
  keys.map((key) => ({ into: typeof key === 'number' ? 'array' : 'object', key }) as const)

function historyOf(versions: unknown[], ...keys: (string | number)[]) {
  const bridge = new TestBridge()
  const store = createStore('history', versions[0])
  for (const version of versions.slice(1)) store.setValue(version)
  bridge.openPanel()
  bridge.agent.close()
  const { writes, changesOf } = pathHistory(bridge.store('history').writes, pathOf(...keys))
  return writes.map((write) => summarize(changesOf(write), keys.length))
}

test('a path’s history has the changes at it, inside it and around it, and no others', () => {
  const versions = [
    { user: null, other: 0 },
    { user: { name: 'Ada', age: 1 }, other: 0 },
    { user: { name: 'Ada', age: 2 }, other: 1 },
    { user: { name: 'Bo', age: 2 }, other: 1 },
    { user: null, other: 1 },
  ]
  expect(historyOf(versions, 'user', 'name')).toEqual(['added', '"Ada" → "Bo"', 'removed'])
  expect(historyOf(versions, 'user').slice(1, 3)).toEqual(['age 1 → 2', 'name "Ada" → "Bo"'])
})

const edit = fc.tuple(fc.constantFrom('add', 'remove', 'move', 'bump'), fc.nat(), fc.nat())

test('it follows an item through insertions, removals and moves, and any past value can be rebuilt', () => {
  fc.assert(
    fc.property(
      fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { maxLength: 12 }),
      fc.nat(),
      (writes, pick) => {
        let lastId = 2
        const versions = [[0, 1, 2].map((id) => ({ id, n: 0 }))]
        for (const edits of writes) {
          const list = [...versions.at(-1)!]
          for (const [kind, a, b] of edits) {
            const at = a % list.length
            if (kind === 'add') list.splice(at, 0, { id: ++lastId, n: 0 })
            else if (kind === 'bump') list[at] = { ...list[at]!, n: list[at]!.n + 1 }
            else if (kind === 'move') list.splice(b % list.length, 0, ...list.splice(at, 1))
            else if (list.length > 1) list.splice(at, 1)
          }
          versions.push(list)
        }
        const index = pick % versions.at(-1)!.length
        const counts = versions.map((list) => list.find(({ id }) => id === versions.at(-1)![index]!.id)?.n)
        const expected = counts.flatMap((n, at) => {
          if (at === 0 || n === counts[at - 1]) return []
          return counts[at - 1] === undefined ? 'added' : `${counts[at - 1]} → ${n}`
        })
        expect(historyOf(versions, index, 'n')).toEqual(expected)

        const bridge = new TestBridge()
        const store = createStore('past', versions[0]!)
        for (const version of versions.slice(1)) store.setValue(version)
        bridge.openPanel()
        bridge.agent.close()
        const shown = bridge.store('past')
        for (const step of shown.writes.keys()) {
          const at = (step * 7 + pick) % shown.writes.length
          expect(revive(valueBefore(shown, shown.writes[at]))).toEqual(versions[at])
        }
      },
    ),
    { seed: 8, numRuns: 100 },
  )
})
