import { ActionRegister } from 'actionscope/core'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { after, fail, withFakeTime } from './fake-time.test-support.ts'

let actions: ActionRegister<Record<string, any>>
let ran: unknown[]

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
