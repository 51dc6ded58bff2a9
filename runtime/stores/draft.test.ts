import { createStore } from 'actionscope/core'
import fc from 'fast-check'
import { afterEach, describe, expect, it, vi } from 'vitest'

afterEach(() => vi.unstubAllEnvs())

class Box {
  content: unknown
  constructor(content: unknown) {
    this.content = content
  }
}

describe.each(['development', 'production'])('in %s', (mode) => {
  function updated(value: any, updater: (draft: any) => unknown) {
    vi.stubEnv('NODE_ENV', mode)
    const store = createStore('s', value)
    store.update(updater)
    return store.getValue()
  }

  it.each<[string, () => unknown, (draft: any) => unknown, unknown]>([
    ['an object', () => ({ xs: [1], o: {} }), (d) => (d.xs.push(2), { ...d }), { xs: [1, 2], o: {} }],
    ['an array', () => [{ n: 1 }], (d) => (d.push({ n: d[0].n++ }), [...d]), [{ n: 2 }, { n: 1 }]],
    ['a Map', () => new Map([[1, { n: 1 }]]), (d) => (d.get(1).n++, new Map(d)), new Map([[1, { n: 2 }]])],
    ['a Set', () => new Set([{}]), (d) => new Set(d.add(2)), new Set([{}, 2])],
  ])('an updater may change %s and return a shallow copy', (_, initial, updater, expected) => {
    expect(updated(initial(), updater)).toEqual(expected)
  })

  it.each<[string, () => unknown, (draft: any) => unknown]>([
    ['push', () => [], (d) => d.push(1)],
    ['pop', () => [[1, 2], [3]], (d) => d.pop()],
    ['splice', () => [1, 2], (d) => d.splice(0)],
    ['an assignment', () => ({ user: null }), (d) => (d.user = { user: 'Ada' })],
    ['leaving out a field', () => ({ a: 1, b: 1 }), (d) => (d.a++, { a: d.a })],
    ['changing the copy', () => ({ a: 1, b: 1 }), (d) => (d.a++, { ...d, b: 2 })],
    ['copying to another kind', () => [1], (d) => (d.push(2), Object.assign({}, d))],
    ['reordering a copy', () => new Set([1]), (d) => new Set([...d.add(2)].toReversed())],
  ])('the result of %s is refused after a change, in words', (_, initial, updater) => {
    expect(() => updated(initial(), updater)).toThrow(/"s".*change its draft or return a new value, not both/)
  })

  it('the same parts may go to several places', () => {
    const list = [{ n: 1 }, { n: 2 }, { n: 3 }]
    const value = updated({ list }, (d) => {
      for (const key of ['a', 'b', 'c']) d[key] = [...d.list]
    })
    expect(value).toEqual({ list, a: list, b: list, c: list })
  })
})

it('freezes nothing in production, and searches a large value for drafts only once', () => {
  vi.stubEnv('NODE_ENV', 'production')
  const ownKeys = vi.fn(Reflect.ownKeys)
  const rows = Array.from({ length: 100 }, (_, id) => new Proxy({ id }, { ownKeys }))
  const store = createStore<any>('s', { past: [] })
  store.update((draft) => void draft.past.push({ rows: [...rows] }))
  expect(ownKeys).toHaveBeenCalled()
  const { past } = store.getValue()
  expect([store.getValue(), past, past[0], past[0].rows].some(Object.isFrozen)).toBe(false)
  ownKeys.mockClear()
  store.update((draft) => void draft.past.push({ rows: [...rows] }))
  store.update(() => ({ ...store.getValue(), n: 1 }))
  expect(ownKeys).not.toHaveBeenCalled()
})

it('leaves no dead draft in production, however parts are moved, wrapped and changed', () => {
  vi.stubEnv('NODE_ENV', 'production')
  const sources = [(d: any) => d.list, (d: any) => d.set, (d: any) => d.map.values()]
  const wrappers = [
    (parts: any[]) => parts,
    (parts: any[]) => new Set(parts),
    (parts: any[]) => new Map(parts.entries()),
    (parts: any[]) => ({ inner: Object.fromEntries(parts.entries()) }),
  ]
  const targets = [
    (d: any, x: unknown) => (d[`k${Object.keys(d).length}`] = x),
    (d: any, x: unknown) => d.bag.add(x),
    (d: any, x: unknown) => d.table.set(d.table.size, x),
    (d: any, x: unknown) => d.pile.push(x),
  ]
  const move = fc.tuple(
    fc.constantFrom(...sources),
    fc.constantFrom(...wrappers),
    fc.constantFrom(...targets),
    fc.boolean(),
  )
  const initial = () => ({
    list: [{ n: 0 }, { n: 1 }],
    set: new Set([{ n: 2 }]),
    map: new Map([[0, { n: 3 }]]),
    bag: new Set(),
    table: new Map(),
    pile: [],
  })
  fc.assert(
    fc.property(fc.array(move, { maxLength: 6 }), (moves) => {
      function apply(state: any) {
        for (const [source, wrap, put, changes] of moves) {
          const parts = [...source(state)]
          if (changes) parts[0].n++
          put(state, wrap(parts))
        }
      }
      const [store, expected] = [createStore('s', initial()), initial()]
      store.update(apply)
      apply(expected)
      expect(store.getValue()).toEqual(expected)
    }),
    { seed: 1, numRuns: 300 },
  )
})

describe('a draft that would stay in the state', () => {
  it.each([undefined, 'tea'])(
    'is refused under a Map’s key undefined, if the group %s changes',
    (changed) => {
      const groups = new Map([undefined, 'tea'].map((key) => [key, [1]]))
      const store = createStore('s', groups)
      const change = (draft: typeof groups) => draft.forEach((group, key) => key === changed && group.push(2))
      expect(() => store.update(change)).toThrow('under the key undefined')
      expect(store.getValue()).toBe(groups)
    },
  )

  const createList = () => createStore<any>('list', { list: [{ n: 1 }], map: new Map(), set: new Set() })

  it.each<[string, (draft: any) => unknown]>([
    ['an instance', (d) => void (d.current = new Box(d.list[0]))],
    ['what an instance holds', (d) => void (d.current = new Box(new Box([{ first: d.list[0] }])))],
    ['an instance, as a Set', (d) => void (d.current = new Box(d.set))],
    ['a returned instance', (d) => new Box(d.list)],
    ["a Map's key", (d) => void d.map.set(d.list[0], 1)],
    ["a new Map's key", (d) => void (d.map = new Map([[d.list[0], 1]]))],
    ['a frozen object', (d) => void (d.current = Object.freeze({ first: d.list[0] }))],
    ["an error's cause", (d) => void (d.error = new Error('bad', { cause: d.list[0] }))],
  ])('in %s is refused, and the old value stays', (_, updater) => {
    const store = createList()
    const before = store.getValue()
    expect(() => store.update(updater)).toThrow(/"list".*holds a draft.*getValue\(\)/)
    expect(store.getValue()).toBe(before)
  })

  it('of another store is refused', () => {
    const selected = createStore<any>('selected', {})
    expect(() => createList().update((d) => selected.setValue(d.list[0]))).toThrow(/"selected".*draft/)
    expect(() => createList().update((d) => selected.update(() => ({ all: d.list })))).toThrow(
      /"selected".*draft/,
    )
  })

  it('is not mistaken for a part from getValue(), a getter or a proxy that answers every key', () => {
    const store = createList()
    const get = vi.fn()
    const others = [
      Object.defineProperty({}, 'x', { get }),
      Object.defineProperty([], 0, { get }),
      new Proxy({}, { get: () => () => {} }),
    ]
    store.update((d) => void (d.box = new Box([store.getValue().list[0], ...others])))
    expect(store.getValue().box.content[0]).toBe(store.getValue().list[0])
    expect(get).not.toHaveBeenCalled()
  })
})
