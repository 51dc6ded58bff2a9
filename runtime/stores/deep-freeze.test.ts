import { createStore } from 'actionscope/core'
import { produce } from 'immer'
import { afterEach, describe, expect, it, vi } from 'vitest'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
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
