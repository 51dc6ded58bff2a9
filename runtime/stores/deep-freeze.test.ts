import { createStore } from 'actionscope/core'
import fc from 'fast-check'
import { enableArrayMethods, produce } from 'immer'
import { afterEach, describe, expect, it, vi } from 'vitest'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

function unfrozenIn(value: any): unknown[] {
  if (typeof value !== 'object' || value === null) return []
  const children =
    value instanceof Map || value instanceof Set ? [...value.entries()].flat() : Object.values(value)
  return [...(Object.isFrozen(value) ? [] : [value]), ...children.flatMap(unfrozenIn)]
}

describe('freezing', () => {
  it('reaches through Maps, Sets, cycles and objects that the app froze shallowly', () => {
    const [inMap, inSet, inFrozen] = [{}, {}, {}]
    const value: any = { map: new Map([[1, inMap]]), set: new Set([inSet]), shell: Object.freeze([inFrozen]) }
    createStore('s', (value.self = value))
    expect([value, inMap, inSet, inFrozen].map(Object.isFrozen)).toEqual([true, true, true, true])
    expect(() => value.map.set(2, 2)).toThrow(/frozen/)
    expect(() => value.set.clear()).toThrow(/frozen/)
  })

  it('runs no getter and spares instances, React elements and proxies that refuse', () => {
    const get = vi.fn()
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    const instance = new (class Chart {
      data = {}
    })()
    const element = { $$typeof: Symbol(), props: {} }
    createStore('s', [Object.defineProperty({}, 'x', { get, enumerable: true }), instance, element, proxy])
    expect(get).not.toHaveBeenCalled()
    expect([instance, instance.data, element, element.props].some(Object.isFrozen)).toBe(false)
  })

  it('takes any depth, and does not walk a value twice', () => {
    const ownKeys = vi.fn(Reflect.ownKeys)
    const leaf = new Proxy({}, { ownKeys })
    let chain: object = leaf
    for (let depth = 0; depth < 50_000; depth++) chain = { chain }
    const store = createStore('s', chain)
    expect(ownKeys).toHaveBeenCalled()
    ownKeys.mockClear()
    store.setValue({ leaf })
    expect(ownKeys).not.toHaveBeenCalled()
  })

  it('runs no getter of an array, and freezes the result of a getter once a copy holds it', () => {
    const get = vi.fn(() => ({}))
    const store = createStore<any>('s', { list: [{}, {}] })
    store.setValue({
      list: Object.defineProperty([{}, {}], 1, { get, enumerable: true }),
      object: Object.defineProperty({}, 'lazy', { get, enumerable: true }),
    })
    expect(get).not.toHaveBeenCalled()
    store.update(({ list, object }) => void (list[0].n = object.n = 1))
    expect(unfrozenIn(store.getValue())).toEqual([])
  })

  it('enters what looked like a ref object, once an update gives it a second key', () => {
    const store = createStore<any>('s', Object.freeze({ current: { id: 1 } }))
    store.update((draft) => void (draft.previous = null))
    expect(unfrozenIn(store.getValue())).toEqual([])
  })

  it.each([
    ['an array', (rows: object[]) => rows, (rows: any) => rows[500]],
    ['an object', (rows: object[]) => ({ ...(rows as object) }), (rows: any) => rows[500]],
    ['a Map', (rows: object[]) => new Map(rows.entries()), (rows: any) => rows.get(500)],
  ])('looks only at what an update changed in %s', (_, hold, find) => {
    const store = createStore('s', hold(Array.from({ length: 1000 }, () => ({}))))
    const lookUp = vi.spyOn(WeakSet.prototype, 'has')
    store.update((rows) => void (find(rows).tags = []))
    expect(lookUp.mock.calls.length).toBeLessThan(50)
    expect(Object.isFrozen(find(store.getValue()).tags)).toBe(true)
  })

  it("is off in production, and leaves the app's own Immer freezing", () => {
    vi.stubEnv('NODE_ENV', 'production')
    const store = createStore('s', { n: 0 })
    store.update(({ n }) => ({ n: n + 1 }))
    expect(Object.isFrozen(store.getValue())).toBe(false)
    expect(Object.isFrozen(produce({ n: 0 }, ({ n }) => ({ n: n + 1 })))).toBe(true)
  })
})

// The plugin is for good once the app has switched it on, so it comes last.
it.each([
  ['', () => {}],
  [', with Immer’s array methods', enableArrayMethods],
])('leaves nothing unfrozen after any writes%s', (_, setUp) => {
  setUp()
  const row = (n: number) => ({ n, tags: [{}] })
  const changes: ((draft: any, n: number) => unknown)[] = [
    ({ list }, n) => list.push(row(n)),
    ({ list }, n) => list.unshift(row(n)),
    ({ list }, n) => list.splice(n, 1, row(n), row(n)),
    ({ list }) => list.pop(),
    ({ list }) => list.reverse(),
    ({ list }) => list.sort((a: any, b: any) => a.n - b.n),
    ({ list }, n) => list[n]?.tags.push({}),
    ({ list, byId }, n) => (byId[n] = list[n] ?? row(n)),
    ({ byId }, n) => byId[n]?.tags.push({}),
    ({ byId }, n) => delete byId[n],
    ({ map }, n) => map.set(n, row(n)),
    ({ map }, n) => map.set(row(n), row(n)),
    ({ map }, n) => map.get(n)?.tags.push({}),
    ({ map }, n) => map.delete(n),
    ({ set }, n) => set.add(row(n)),
    ({ set }, n) => [...set][n]?.tags.push({}),
    (draft, n) => (draft.list = [...draft.list.slice(n), row(n)]),
  ]
  const change = fc.tuple(fc.constantFrom(...changes), fc.nat(3))
  const write = fc.oneof(
    fc
      .array(change, { maxLength: 4 })
      .map(
        (some) => (store: any) => store.update((draft: any) => some.forEach(([make, n]) => make(draft, n))),
      ),
    fc.tuple(fc.nat(4), fc.nat(2), fc.nat(2)).map(([at, removed, added]) => (store: any) => {
      const value = store.getValue()
      const rows = Array.from({ length: added }, (_, n) => row(n))
      store.setValue({ ...value, list: value.list.toSpliced(at, removed, ...rows) })
    }),
  )
  fc.assert(
    fc.property(fc.array(write, { maxLength: 6 }), (writes) => {
      const list = [0, 1, 2].map(row)
      const store = createStore('s', {
        list,
        byId: { 0: row(0) },
        map: new Map([[0, row(0)]]),
        set: new Set([row(0)]),
      })
      for (const make of writes) {
        make(store)
        expect(unfrozenIn(store.getValue())).toEqual([])
      }
    }),
    { seed: 1, numRuns: 500 },
  )
})
