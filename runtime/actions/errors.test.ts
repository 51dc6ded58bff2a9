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
