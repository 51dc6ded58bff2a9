import { assertStoreValue, createStore } from 'actionscope/core'
import { afterEach, describe, expect, it, vi } from 'vitest'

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
