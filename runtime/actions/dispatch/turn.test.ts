import { ActionRegister } from 'actionscope/core'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

it('shows a custom filter the gates and limits of each handler', async () => {
  const register = new ActionRegister()
  register.register('save', () => 'gated', { throttle: 5, timeout: 9, retries: 2 })
  register.register('save', () => 'plain')

  const results = await register.dispatch('save', undefined, {
    filter: { custom: ({ throttle, timeout, retries }) => throttle === 5 && timeout === 9 && retries === 2 },
  })
  expect(results).toEqual(['gated'])
})

it('refuses an async condition, which would always hold', async () => {
  const register = new ActionRegister({ name: 'Admin' })
  const handler = vi.fn()
  register.register('wipe', handler, { id: 'guarded', condition: (async () => false) as never })

  await expect(register.dispatch('wipe')).rejects.toThrow(/"Admin".*"guarded" must not be async/)
  expect(handler).not.toHaveBeenCalled()
})

describe('a debounce with the queue on', () => {
  beforeEach(() => void vi.useFakeTimers())
  afterEach(() => void vi.useRealTimers())

  function setUp() {
    const register = new ActionRegister({ registry: { useConcurrencyQueue: true } })
    const search = vi.fn((query) => query)
    const unregister = register.register('search', search, { debounce: 50 })
    register.register('slow', () => new Promise((resolve) => setTimeout(resolve, 100)))
    return { register, search, unregister }
  }

  it('runs only the last call of a burst', async () => {
    const { register } = setUp()
    const all = Promise.all(['m', 'mu', 'mug'].map((query) => register.dispatch('search', query)))
    await vi.advanceTimersByTimeAsync(200)

    expect(await all).toEqual([[], [], ['mug']])
  })

  it('lets another dispatch run meanwhile, and then waits for it', async () => {
    const { register, search } = setUp()
    void register.dispatch('search', 'mug')
    void register.dispatch('slow')

    await vi.advanceTimersByTimeAsync(99)
    expect(search).not.toHaveBeenCalled()
    expect(register.dumpState().queued).toBe(1)
    await vi.advanceTimersByTimeAsync(1)
    expect(search).toHaveBeenCalledOnce()
    expect(vi.getTimerCount()).toBe(0)
  })

  it('does not run a handler that is removed while it waits for its place', async () => {
    const { register, unregister } = setUp()
    const searched = register.dispatch('search', 'mug')
    void register.dispatch('slow')
    await vi.advanceTimersByTimeAsync(60)
    unregister()
    await vi.advanceTimersByTimeAsync(40)

    expect(await searched).toEqual([])
  })

  it('does not queue a debounced dispatch behind the handler that made it', async () => {
    const { register } = setUp()
    const saved = vi.fn()
    register.register('save', saved)
    register.register('type', () => register.dispatch('save', undefined, { debounce: 10 }))
    void register.dispatch('type')
    await vi.advanceTimersByTimeAsync(10)

    expect(saved).toHaveBeenCalledOnce()
  })
})
