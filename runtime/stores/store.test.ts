import { assertStoreValue, createStore, LogLevel } from 'actionscope/core'
import { produce } from 'immer'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { watchReports } from '../observer/watch-reports.test-support.ts'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

describe('values', () => {
  it('holds the very value it was given, in a snapshot that is stable between changes', () => {
    const next = { n: 2 }
    const { getSnapshot, getValue, setValue } = createStore('s', { n: 1 })
    expect(getSnapshot()).toBe(getSnapshot())
    vi.spyOn(Date, 'now').mockReturnValue(42)
    setValue(next)
    expect(getValue()).toBe(next)
    expect(getSnapshot()).toEqual({ value: next, name: 's', lastUpdate: 42 })
  })

  it('lets an updater mutate, mutate and return, or return anew, and shares what is untouched', () => {
    const before = { n: 0, map: new Map([['a', { n: 0 }]]), set: new Set([1]), other: {} }
    const store = createStore('s', before)
    store.update((draft) => {
      draft.map.get('a')!.n = 1
    })
    store.update((draft) => {
      draft.set.add(2)
      return draft
    })
    store.update((draft) => ({ ...draft, n: 1 }))
    expect(store.getValue().n).toBe(1)
    expect([...store.getValue().map]).toEqual([['a', { n: 1 }]])
    expect([...store.getValue().set]).toEqual([1, 2])
    expect(store.getValue().other).toBe(before.other)
    expect(before.map.get('a')).toEqual({ n: 0 })
  })

  it('updates values that cannot be drafted', () => {
    const store = createStore<Date | null>('s', new Date(1))
    store.update((date) => new Date(date!.getTime() + 1))
    expect(store.getValue()).toEqual(new Date(2))
    store.update(() => null)
    expect(store.getValue()).toBeNull()
  })

  it('refuses an async updater, and one that would overwrite its own nested write', () => {
    const store = createStore('count', 0)
    expect(() => store.update((async () => 1) as any)).toThrow(/"count".*async/)
    expect(() => store.update((n) => (store.setValue(5), n + 1))).toThrow(/"count".*own updater/)
    expect(store.getValue()).toBe(5)
  })

  it('keeps the old value when the validator rejects', () => {
    const store = createStore('age', 1, { validator: (age) => age > 0 })
    expect(() => store.setValue(-1)).toThrow(/"age".*validator/)
    expect(() => store.update(() => 0)).toThrow(/"age".*validator/)
    expect(store.getValue()).toBe(1)
  })

  it('asserts that a value is defined, and names the store if not', () => {
    expect([0, '', null].map((value) => assertStoreValue(value, 's'))).toEqual([0, '', null])
    expect(() => assertStoreValue(undefined, 'user')).toThrow(/"user".*undefined/)
  })

  it.each([
    [{ strategy: 'fuzzy' }, /"s".*fuzzy/],
    [{ strategy: 'custom' }, /"s".*customComparator/],
    [{ comparisonOptions: { maxDepth: NaN } }, /"s".*maxDepth/],
    [{ validator: true }, /"s".*validator/],
    [{ tags: 'ui' }, /"s".*tags/],
    [{ comparisonOptions: { ignoreKeys: 'at' } }, /"s".*ignoreKeys/],
    ['deep', /"s".*options/],
  ])('refuses the options %j', (options, message) => {
    expect(() => createStore('s', 0, options as any)).toThrow(message)
  })
})

describe('comparison', () => {
  const list = [1]
  it.each([
    [{}, { list, at: 0 }, true],
    [{ strategy: 'shallow' }, { list, at: 0 }, false],
    [{ strategy: 'shallow' }, { list: [1], at: 0 }, true],
    [{ strategy: 'deep' }, { list: [1], at: 0 }, false],
    [
      { comparisonOptions: { ignoreKeys: ['at'], maxDepth: 3, enableCircularCheck: true } },
      { list, at: 0 },
      true,
    ],
    [
      { strategy: 'custom', comparisonOptions: { customComparator: () => true } },
      { list: [2], at: 1 },
      false,
    ],
    [{ strategy: 'deep' }, { list: [2], at: 0 }, true],
    [{ strategy: 'deep', comparisonOptions: { maxDepth: 1 } }, { list: [1], at: 0 }, true],
    [{ comparisonOptions: { strategy: 'shallow', ignoreKeys: ['at'] } }, { list, at: 1 }, false],
    [
      { comparisonOptions: { customComparator: (a: any, b: any) => b.at < a.at + 5 } },
      { list, at: 4 },
      false,
    ],
  ])('under %j, writing %j is a change: %s', (options, next, changes) => {
    const store = createStore('s', { list, at: 0 }, options as any)
    const listener = vi.fn()
    store.subscribe(listener)
    store.setValue(next)
    expect(store.getValue() === next).toBe(changes)
    expect(listener).toHaveBeenCalledTimes(changes ? 1 : 0)
  })
})

describe('listeners', () => {
  it('carries on past one that throws, writes again or removes another', () => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {})
    const store = createStore('s', 0)
    const seen: number[] = []
    const removed = vi.fn()
    store.subscribe(() => {
      throw new Error('boom')
    })
    store.subscribe(() => (remove(), store.setValue(2)))
    const remove = store.subscribe(removed)
    store.subscribe(() => seen.push(store.getValue()))
    store.setValue(1)
    expect(seen).toEqual([2, 2])
    expect(removed).not.toHaveBeenCalled()
    expect(error).toHaveBeenCalledWith(expect.stringContaining('"s"'), new Error('boom'))
    expect(store.getListenerCount()).toBe(3)
  })

  it('ends a write loop with an error, and works afterwards', () => {
    const store = createStore('s', 0)
    const stop = store.subscribe(() => store.update((n) => n + 1))
    expect(() => store.setValue(1)).toThrow(/"s".*100 rounds/)
    stop()
    const listener = vi.fn()
    store.subscribe(listener)
    store.setValue(0)
    expect(listener).toHaveBeenCalledOnce()
  })
})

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

  it("is off in production, and leaves the app's own Immer freezing", () => {
    vi.stubEnv('NODE_ENV', 'production')
    const store = createStore('s', { n: 0 })
    store.update(({ n }) => ({ n: n + 1 }))
    expect(Object.isFrozen(store.getValue())).toBe(false)
    expect(Object.isFrozen(produce({ n: 0 }, ({ n }) => ({ n: n + 1 })))).toBe(true)
  })
})

describe('what an observer is told', () => {
  it('hears reads, writes before the listeners, and dropped writes', () => {
    const reports = watchReports('told')
    const store = createStore('told', 1, { validator: (n) => n > 0 })
    store.subscribe(() => reports.lines.push(['listener']))
    store.getSnapshot()
    store.getValue()
    store.setValue(2)
    store.update((n) => n + 1)
    store.setValue(3)
    expect(() => store.setValue(0)).toThrow(/validator/)
    expect(reports.lines).toEqual([
      ['attached'],
      ['storeSubscribed'],
      ['storeRead'],
      ['storeWritten', 2, 'set'],
      ['listener'],
      ['storeWritten', 3, 'update'],
      ['listener'],
      ['storeWriteDropped', 3, 'equal'],
      ['storeWriteDropped', 0, 'rejected'],
    ])
  })

  it('finds an earlier store, and restores a value past its checks', () => {
    const about = { description: 'd', tags: ['t'], version: '1', strategy: 'deep' } as const
    const store = createStore('earlier', [1], { ...about, validator: () => false })
    const [subject] = watchReports('earlier').subjects
    expect(subject).toMatchObject({ kind: 'store', ...about })
    const past = [1]
    if (subject?.kind === 'store') subject.restore?.(past)
    expect(store.getValue()).toBe(past)
  })

  it('gets a log line for each write under debug, as does the console', () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {})
    const reports = watchReports('noisy')
    createStore('quiet', 0).setValue(1)
    createStore('noisy', 0, { debug: true, tags: ['ui'] }).setValue(1)
    expect(log).toHaveBeenCalledOnce()
    expect(reports.lines.at(-1)).toMatchObject([
      'logged',
      { level: LogLevel.DEBUG, details: { value: 1, tags: ['ui'] } },
    ])
  })
})

it.each<[string, (draft: number[]) => unknown, RegExp]>([
  ['is async and changes its draft', async (draft) => void draft.push(1), /"cart".*must not be async/],
  ['changes its draft and returns another value', (draft) => draft.push(1), /"cart".*not both/],
])('names the store when an updater %s', (_, updater, message) => {
  const store = createStore<number[]>('cart', [])
  expect(() => store.update(updater as never)).toThrow(message)
  expect(store.getValue()).toEqual([])
})

it('refuses an async validator, which would accept every value', () => {
  const store = createStore('age', 1, { validator: (async () => false) as never })
  expect(() => store.setValue(-1)).toThrow(/"age".*must not be async/)
  expect(store.getValue()).toBe(1)
})
