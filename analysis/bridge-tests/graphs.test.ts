import { createStore } from 'actionscope/core'
import { expect, test } from 'vitest'
import { revive } from '../../bridge/values/revive.ts'
import { summarize } from '../answers/stores.ts'
import { openRecording } from '../recordings/open-recording.ts'
import { toRecording } from '../recordings/save-recording.ts'
import { pathHistory } from '../stores/path-history.ts'
import { StateSearch } from '../stores/state-search.ts'
import { TestBridge } from './bridge.test-support.ts'
import fc from 'fast-check'

function graphOf(edges: number[][]) {
  const nodes = edges.map((_, id): any => ({ id, name: `n${id}` }))
  edges.forEach((targets, id) => (nodes[id].to = targets.map((target) => nodes[target % nodes.length])))
  return { nodes }
}
const friends = () => graphOf(Array.from({ length: 8 }, () => [0, 1, 2, 3, 4, 5, 6, 7]))
const pathOf = (...keys: (string | number)[]) =>
  keys.map((key) => ({ into: typeof key === 'number' ? 'array' : 'object', key }) as const)

// One store for all tests: each bridge would also describe those of the tests before it.
const graph = createStore<unknown>('graph', null)

function record(first: unknown, ...versions: unknown[]) {
  graph.setValue(first)
  const bridge = new TestBridge()
  for (const version of versions) graph.setValue(version)
  bridge.openPanel()
  bridge.agent.close()
  return { bridge, store: bridge.store('graph'), size: JSON.stringify(bridge.valueOf('graph')).length }
}

test('a random graph arrives whole after a write, in a size that follows its objects and links', () => {
  const edges = fc.array(fc.array(fc.nat(30), { minLength: 1, maxLength: 6 }), {
    minLength: 1,
    maxLength: 30,
    size: 'max',
  })
  fc.assert(
    fc.property(edges, edges, (before, after) => {
      const { store, size } = record(graphOf(before), graphOf([...after, [0]]))
      expect(size).toBeLessThan(200 * (after.length + 1) + 70 * after.flat().length + 200)
      const { nodes } = revive(store.value) as any
      after.forEach((targets, id) =>
        expect(nodes[id].to.map((node: any) => nodes.indexOf(node))).toEqual(
          targets.map((target) => target % nodes.length),
        ),
      )
    }),
    { seed: 1, numRuns: 40 },
  )
})

test('10,000 objects that point at each other arrive with nothing cut', () => {
  const { store, size } = record(
    graphOf(Array.from({ length: 10_000 }, (_, id) => [id + 1, id * 7, id + 9999])),
  )
  expect(size).toBeLessThan(10_000 * 400)
  const { nodes } = revive(store.value) as any
  expect(nodes[9999].to[0] === nodes[0]).toBe(true)
})

test('a graph that is made anew shows only what changed, and search and path history follow links', () => {
  const next = friends()
  next.nodes[5].name = 'Ada'
  const { store } = record(friends(), next)
  expect(summarize(store.writes[0]!.changes)).toBe('nodes[5].name "n5" → "Ada"')

  const path = pathOf('nodes', 0, 'to', 5, 'name')
  const { writes, changesOf } = pathHistory(store.writes, path, store.value)
  expect(writes.map((write) => summarize(changesOf(write), path.length))).toEqual(['"n5" → "Ada"'])

  const search = (query: string) => new StateSearch(query).run([store], ({ value }) => value)
  expect(search('nodes[0].to[5].name')).toMatchObject([{ path, value: 'Ada' }])
  expect(search('Ada')).toHaveLength(1)
})

test.each([
  ['a graph', friends],
  ['a tree', () => ({ nodes: [] })],
])(
  'an object under a secret key in %s is masked wherever it appears, also in earlier writes',
  async (_, rest) => {
    const shared = { word: 'plum' }
    const { bridge } = record(
      { ...rest(), first: shared },
      { ...rest(), first: shared, deep: [{ password: shared }], last: [shared] },
    )
    const { file } = await toRecording(bridge.session, {
      mask: true,
      app: { name: '', url: '' },
      exportedAt: 0,
    })
    expect(await file.text()).not.toContain('plum')
    const { session } = await openRecording(file, () => undefined)
    expect(session.subjects.all('store').at(-1)!.writes).toHaveLength(1)
  },
)

test('in a graph, a cut string is listed only if it changed, and then with the place', () => {
  const long = 'a'.repeat(200_000)
  const { store } = record(
    { ...friends(), kept: long, text: `${long}x` },
    { ...friends(), kept: long, text: `${long}y` },
  )
  expect(summarize(store.writes[0]!.changes)).toBe('text …aaaaaax… → …aaaaaay…')
})
