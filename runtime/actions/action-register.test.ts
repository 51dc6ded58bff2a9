import { ActionRegister } from 'actionscope/core'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { after, fail, withFakeTime } from './fake-time.test-support.ts'

let actions: ActionRegister<Record<string, any>>
let ran: unknown[]
const note = (label: unknown) => () => void ran.push(label)

withFakeTime()
beforeEach(() => {
  actions = new ActionRegister({ name: 'Shop' })
  ran = []
})

describe('a dispatch', () => {
  it('resolves to what was set and returned, or to nothing with no handlers', async () => {
    expect(await actions.dispatch('buy')).toEqual([])
    actions.register('buy', (_, { setResult }) => setResult('set'))
    actions.register('buy', () => undefined)
    actions.register('buy', async () => null)
    actions.register('buy', () => 0)
    expect(await actions.dispatch('buy')).toEqual(['set', null, 0])
    expect(console.warn).not.toHaveBeenCalled()
  })

  it('awaits each handler, and one that does not block at the end', async () => {
    actions.register('buy', () => after(50).then(() => 'background'), { blocking: false })
    actions.register('buy', () => after(10).then(() => 'slow'))
    actions.register('buy', () => 'quick')
    const results = actions.dispatch('buy')
    await vi.runAllTimersAsync()
    expect(await results).toEqual(['slow', 'quick', 'background'])
  })

  it('runs a once handler once under concurrent and nested dispatches, and keeps it until it is reached', async () => {
    actions.register('buy', async (isValid, { abort }) => (isValid ? undefined : abort()))
    actions.register('buy', () => (ran.push('once'), actions.dispatch('buy', true)), { once: true })
    await actions.dispatch('buy', false)
    expect(actions.getHandlerCount('buy')).toBe(2)
    await Promise.all([actions.dispatch('buy', true), actions.dispatch('buy', true)])
    expect(ran).toEqual(['once'])
    expect(actions.getHandlerCount('buy')).toBe(1)
  })

  it('gives a condition the current payload', async () => {
    actions.register('buy', (_, { modifyPayload }) => modifyPayload((count) => count + 1))
    actions.register('buy', (count) => count, { condition: (count) => count === 2, once: true })
    expect(await actions.dispatch('buy', 2)).toEqual([])
    expect(await actions.dispatch('buy', 1)).toEqual([2])
  })

  it('gives a full account on request', async () => {
    const error = new Error('Declined')
    const startTime = Date.now()
    actions.register('buy', () => after(20).then(() => 'priced'), { id: 'price' })
    actions.register('buy', fail(error), { id: 'pay' })
    actions.register('buy', () => {}, { id: 'confirm' })
    const account = actions.dispatchWithResult('buy')
    await vi.runAllTimersAsync()
    const endTime = startTime + 20
    expect(await account).toEqual({
      success: false,
      aborted: false,
      terminated: false,
      result: 'priced',
      results: ['priced'],
      execution: {
        duration: 20,
        handlersExecuted: 2,
        handlersSkipped: 1,
        handlersFailed: 1,
        startTime,
        endTime,
      },
      handlers: [
        { id: 'price', executed: true, duration: 20, result: 'priced' },
        { id: 'pay', executed: true, duration: 0, error },
        { id: 'confirm', executed: false, duration: 0 },
      ],
      errors: [{ handlerId: 'pay', error, timestamp: endTime }],
    })
  })
})

describe('errors', () => {
  const error = new Error('Declined')

  it.each([
    ['throws', fail(error), {}],
    ['rejects', () => Promise.reject(error), {}],
    ['has a condition that throws', () => {}, { condition: fail(error) }],
  ])('rejects, skips the rest and tells the listeners when a handler %s', async (_, handler, config) => {
    const [errorHandler, listener, removed] = [vi.fn(), vi.fn(), vi.fn()]
    actions = new ActionRegister({ registry: { errorHandler } })
    actions.onHandlerError(listener)
    actions.onHandlerError(removed)()
    actions.register('buy', handler, { id: 'pay', ...config })
    actions.register('buy', note('confirm'))
    await expect(actions.dispatch('buy', 3)).rejects.toBe(error)
    const heard = [[error, { action: 'buy', handlerId: 'pay', payload: 3 }]]
    expect([errorHandler.mock.calls, listener.mock.calls, removed.mock.calls]).toEqual([heard, heard, []])
    expect(ran).toEqual([])
  })

  it('rejects with the first error as it was thrown, and reports each as an Error', async () => {
    actions.onHandlerError((heard) => ran.push(heard))
    actions.register('buy', () => Promise.reject(error), { blocking: false })
    actions.register('buy', fail(404))
    await expect(actions.dispatch('buy')).rejects.toBe(404)
    expect(ran).toEqual([expect.objectContaining({ name: 'Error', cause: 404 }), error])
  })

  it('is not disturbed by a listener that throws', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    actions.onHandlerError(fail(new Error('Offline')))
    actions.onHandlerError(note('second'))
    actions.register('buy', fail(error))
    await expect(actions.dispatch('buy')).rejects.toBe(error)
    expect(ran).toEqual(['second'])
    expect(logged).toHaveBeenCalledOnce()
  })

  it('does not lose an error that comes after the dispatch was cancelled', async () => {
    actions.register('buy', () => after(10).then(fail(error)), { id: 'pay' })
    void actions.dispatch('buy')
    actions.destroy()
    await vi.runAllTimersAsync()
    expect(console.warn.mock.calls).toEqual([[expect.stringContaining('"pay" failed after'), error]])
  })
})

describe('cancelling', () => {
  it('runs nothing for a signal that is already aborted', async () => {
    actions.register('buy', note('pay'))
    const account = await actions.dispatchWithResult('buy', 1, { signal: AbortSignal.abort('Left') })
    expect(account).toMatchObject({ aborted: true, abortReason: 'Left' })
    expect(ran).toEqual([])
  })

  it.each<[string, (aborter: AbortController) => void]>([
    ['its signal', (aborter) => aborter.abort()],
    ['destroy', () => actions.destroy()],
  ])('by %s settles a dispatch whose handler hangs, and signals the handler', async (_, cancel) => {
    const aborter = new AbortController()
    actions.register('buy', (_payload, { signal }) => {
      signal.addEventListener('abort', note('signalled'))
      return new Promise(() => {})
    })
    actions.register('buy', note('confirm'))
    const account = actions.dispatchWithResult('buy', 1, { signal: aborter.signal })
    cancel(aborter)
    expect(await account).toMatchObject({ success: false, aborted: true })
    expect(ran).toEqual(['signalled'])
  })

  it('lets go of a signal when the dispatch settles', async () => {
    const aborter = new AbortController()
    const added = vi.spyOn(aborter.signal, 'addEventListener')
    const removed = vi.spyOn(aborter.signal, 'removeEventListener')
    await actions.dispatch('buy', 1, { signal: aborter.signal })
    expect(removed.mock.calls).toEqual([added.mock.calls[0]])
  })

  it('lets a handler destroy its own register, which can be filled again', async () => {
    actions.register('buy', () => (actions.destroy(), new Promise(() => {})))
    expect(await actions.dispatchWithResult('buy')).toMatchObject({ aborted: true })
    actions.register('buy', () => 'again')
    expect(await actions.dispatch('buy')).toEqual(['again'])
  })
})
