import { ActionRegister } from 'actionscope/core'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { fail, finish, slow, withFakeTime } from '../fake-time.test-support.ts'

let actions: ActionRegister

withFakeTime()
beforeEach(() => void (actions = new ActionRegister({ name: 'Shop' })))

it.each([
  ['before its turn', 50, {}],
  ['while its debounce waits', 1, { debounce: 50 }],
  ['before its only run', 50, { once: true }],
])('skips a handler that is removed %s, with a warning', async (_, lag, config) => {
  actions.register('pay', slow(lag))
  const remove = actions.register('pay', () => 'checked', { id: 'guard', ...config })
  const outcome = actions.dispatchWithResult('pay')
  await vi.advanceTimersByTimeAsync(10)
  remove()

  expect(await finish(outcome)).toMatchObject({ success: true, results: [] })
  expect(console.warn).toHaveBeenCalledExactlyOnceWith(
    expect.stringMatching(/"pay" of "Shop".*"guard" was removed/),
  )
})

it('says nothing of a once handler that another dispatch has used up', async () => {
  actions.register('pay', slow(10))
  actions.register('pay', () => 'first', { once: true })
  expect(await finish(Promise.all([actions.dispatch('pay'), actions.dispatch('pay')]))).toEqual([
    ['first'],
    [],
  ])
  expect(console.warn).not.toHaveBeenCalled()
})

describe.each([
  ['its own retry', { retries: 1, retryDelay: 50 }, {}],
  ['the retry of its dispatch', {}, { retryOnError: { maxAttempts: 2, delay: 50 } }],
])('a failed handler that waits for %s', (_, config, options) => {
  const declined = new Error('Declined')

  it.each(['unregistered', 'aborted'])('fails the dispatch with its error when it is %s', async (how) => {
    const aborter = new AbortController()
    const ship = vi.fn()
    const remove = actions.register('pay', fail(declined), { id: 'card', signal: aborter.signal, ...config })
    actions.register('pay', ship)
    const outcome = actions.dispatchWithResult('pay', undefined, options)
    if (how === 'aborted') aborter.abort()
    else remove()

    expect(await finish(outcome)).toMatchObject({
      success: false,
      errors: [{ handlerId: 'card', error: declined }],
      execution: { handlersFailed: 1 },
    })
    expect(ship).not.toHaveBeenCalled()
  })

  it('is retried through its successor', async () => {
    actions.register('pay', fail(declined), { id: 'card', ...config })
    const outcome = actions.dispatch('pay', undefined, options)
    actions.register('pay', () => 'paid', { id: 'card', replaceExisting: true, ...config })
    expect(await finish(outcome)).toEqual(['paid'])
  })
})
