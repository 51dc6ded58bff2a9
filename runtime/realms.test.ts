import { runInNewContext as foreign } from 'node:vm'
import { ActionRegister, createStore, deepEqual, EventBus, shallowEqual } from 'actionscope/core'
import { runStressTest } from 'actionscope/stress'
import { afterEach, describe, expect, test, vi } from 'vitest'

afterEach(() => void vi.restoreAllMocks())

describe('an error from another realm', () => {
  const error = foreign('new TypeError("No such file")')

  test('is what the dispatch rejects with', async () => {
    const register = new ActionRegister<{ read: void }>()
    register.register('read', () => Promise.reject(error))
    await expect(register.dispatch('read')).rejects.toBe(error)
    expect((await register.dispatchWithResult('read')).errors[0]?.error).toBe(error)
  })

  test('gives its message to an abort', async () => {
    const register = new ActionRegister<{ read: void }>()
    register.register('read', () => {})
    const signal = AbortSignal.abort(error)
    expect((await register.dispatchWithResult('read', undefined, { signal })).abortReason).toBe(
      'No such file',
    )
  })

  test('is no failure if it answers the abort of the handler', async () => {
    const register = new ActionRegister<{ read: void }>()
    const aborter = new AbortController()
    register.register('read', async (_, { signal }) => {
      await new Promise((resolve) => signal.addEventListener('abort', resolve))
      throw foreign('Object.assign(new Error(), { name: "AbortError" })')
    })
    const outcome = register.dispatchWithResult('read', undefined, { signal: aborter.signal })
    aborter.abort()
    expect(await outcome).toMatchObject({ aborted: true, errors: [] })
  })

  test('keeps its message in a stress report', async () => {
    const { failure } = await runStressTest({
      setup() {
        const register = new ActionRegister<{ read: void }>()
        register.register('read', () => Promise.reject(error))
        return { register, stores: {} }
      },
      actions: { read: () => undefined },
      failOnError: true,
    })
    expect(JSON.stringify(failure)).toContain('No such file')
  })
})

describe('data from another realm', () => {
  test.each([
    ['({ a: [1] })', { a: [1] }, { a: [2] }],
    ['({})', {}, []],
    ['new Map([[1, {}]])', new Map([[1, {}]]), new Map([[1, { a: 1 }]])],
    ['new Set([1])', new Set([1]), new Set([2])],
    ['new Date(1)', new Date(1), new Date(2)],
    ['/a/', /a/, /b/],
    ['new Uint8Array([1])', new Uint8Array([1]), new Int8Array([1])],
    ['new ArrayBuffer(1)', new ArrayBuffer(1), new ArrayBuffer(2)],
  ])('%s is compared by its content', (code, same, other) => {
    expect([deepEqual(foreign(code), same), deepEqual(same, foreign(code))]).toEqual([true, true])
    expect([deepEqual(foreign(code), other), deepEqual(other, foreign(code))]).toEqual([false, false])
  })

  test('an instance is not taken for a plain object', () => {
    expect(shallowEqual(foreign('new (class Point { x = 1 })()'), { x: 1 })).toBe(false)
  })

  test('results are merged', async () => {
    const register = new ActionRegister<{ load: void }>()
    register.register('load', () => foreign('({ a: 1 })'))
    register.register('load', () => ({ b: 2 }))
    const { result } = await register.dispatchWithResult('load', undefined, { result: { strategy: 'merge' } })
    expect(result).toEqual({ a: 1, b: 2 })
  })

  test('a store freezes it and updates it', () => {
    const before = foreign('({ rows: [1] })') as { rows: number[] }
    const store = createStore('table', before)
    store.update((draft) => void draft.rows.push(2))
    expect(Object.isFrozen(before.rows)).toBe(true)
    expect([...store.getValue().rows]).toEqual([1, 2])
  })

  test('a store warns of a Map, which it cannot draft', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    createStore('index', { byId: foreign('new Map()') })
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('Store a copy: new Map(map)'))
  })

  test('a history describes it as it does that of this realm', () => {
    const bus = new EventBus()
    bus.emit('there', foreign('[new Error("a"), new Map([[1, 2]]), new Date(0), /a/, Promise.resolve()]'))
    bus.emit('here', [new Error('a'), new Map([[1, 2]]), new Date(0), /a/, Promise.resolve()])
    const [there, here] = bus.getHistory()
    expect(there?.data).toEqual(here?.data)
  })
})

test('a promise from another realm is refused where an answer is needed at once', async () => {
  const promise = foreign('Promise.resolve(false)')
  expect(() => createStore('n', 0).update(() => promise)).toThrow('must not be async')
  expect(() => createStore('n', 0, { validator: () => promise }).setValue(1)).toThrow('must not be async')
  const register = new ActionRegister<{ pay: void }>()
  register.register('pay', () => {}, { condition: () => promise })
  await expect(register.dispatch('pay')).rejects.toThrow('must not be async')
})
