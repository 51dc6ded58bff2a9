import { createStore } from 'actionscope/core'
import { afterEach, describe, expect, it, vi } from 'vitest'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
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
