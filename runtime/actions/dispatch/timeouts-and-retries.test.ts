import { ActionRegister, type DispatchOptions } from 'actionscope/core'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { finish, hang, slow, withFakeTime } from '../fake-time.test-support.ts'
import { watchActions } from '../watch-actions.test-support.ts'

let actions: ActionRegister<Record<string, any>>
let heard: string[]
const declined = new Error('Declined')
const decline = () => {
  throw declined
}
const buy = (options?: DispatchOptions, payload?: unknown) =>
  actions.dispatchWithResult('buy', payload, options)

withFakeTime()
beforeEach(() => {
  heard = []
  actions = new ActionRegister({
    name: 'Shop',
    registry: { errorHandler: (error, { handlerId }) => heard.push(`${handlerId} ${error.name}`) },
  })
})

describe('timeouts', () => {
  it.each([
    ['the handler', { timeout: 50 }, {}, {}],
    ['the dispatch', {}, { timeout: 50 }, {}],
    ['the register', {}, {}, { defaultTimeout: 50 }],
  ])('of %s name the action and handler, and abort its signal', async (_, config, options, registry) => {
    const { lines } = watchActions('Shop')
    let signal!: AbortSignal
    actions.configure(registry)
    actions.register('buy', (_payload, controller) => ((signal = controller.signal), hang()), {
      id: 'pay',
      ...config,
    })
    actions.register('buy', () => 'shipped', { id: 'ship' })
    const { errors, execution } = await finish(buy(options))
    expect(errors[0]!.error.message).toMatch(/"buy" of "Shop".*"pay"/)
    expect(execution).toMatchObject({ duration: 50, handlersFailed: 1, handlersSkipped: 1 })
    expect(signal.reason).toBe(errors[0]!.error)
    expect(heard).toEqual(['pay TimeoutError'])
    expect(lines).toContainEqual(expect.stringMatching(/^ran pay timeout/))
    expect(lines).toContain('skipped ship error')
  })

  it('leave no timer when the work ends in time, and Infinity lifts the default', async () => {
    actions.configure({ defaultTimeout: 5 })
    actions.register('buy', slow(10, 1), { timeout: Infinity })
    actions.register('buy', slow(10, 2), { timeout: 500 })
    const outcome = buy({ timeout: 500 })
    await vi.advanceTimersByTimeAsync(20)
    expect((await outcome).results).toEqual([1, 2])
  })
})

describe('retries', () => {
  it('of a handler repeat only it, after an error or a timeout, and keep only the last results', async () => {
    const { lines } = watchActions('Shop')
    const attempts = [decline, slow(30, 'too late'), slow(5, 'paid')]
    actions.register('buy', () => 'checked', { id: 'check' })
    actions.register('buy', (_, { setResult }) => (setResult(attempts.length), attempts.shift()!()), {
      id: 'pay',
      once: true,
      retries: 2,
      retryDelay: 100,
      timeout: 20,
    })
    actions.register('buy', () => 'shipped', { id: 'ship' })
    expect(await finish(buy())).toMatchObject({
      success: true,
      results: ['checked', 1, 'paid', 'shipped'],
      execution: { duration: 225 },
    })
    expect(heard).toEqual(['pay Error', 'pay TimeoutError'])
    expect(lines.filter((line) => line.startsWith('run pay'))).toEqual(['run pay', 'run pay 2', 'run pay 3'])
  })

  it('of a handler end with the last error, and early if the handler is removed', async () => {
    const pay = vi.fn(decline)
    const remove = actions.register('buy', pay, { retries: 2 })
    await expect(actions.dispatch('buy')).rejects.toBe(declined)
    expect(pay).toHaveBeenCalledTimes(3)
    const outcome = actions.dispatch('buy')
    remove()
    await expect(outcome).rejects.toBe(declined)
    expect(pay).toHaveBeenCalledTimes(4)
  })

  it('of a dispatch start afresh from the first payload, past their own throttle', async () => {
    const { lines } = watchActions('Shop')
    const pay = vi.fn((count) => count).mockImplementationOnce(decline)
    actions.register('buy', (count, { modifyPayload }) => (modifyPayload(() => count + 1), count))
    actions.register('buy', pay, { id: 'pay', throttle: 1000 })
    const outcome = await finish(buy({ retryOnError: { maxAttempts: 2, delay: 100 } }, 1))
    expect(outcome).toMatchObject({ success: true, results: [1, 2], execution: { duration: 100 } })
    expect(heard).toEqual(['pay Error'])
    expect(lines).toEqual(expect.arrayContaining(['noted retried', 'run pay 2']))
  })

  it.each([
    ['maxAttempts', {}, {}, 3],
    ['the timeout', {}, { timeout: 150 }, 2],
    ['a failed handler that runs once', { once: true }, {}, 1],
  ])('of a dispatch are ended by %s', async (_, config, options, calls) => {
    const pay = vi.fn(decline)
    actions.register('buy', pay, config)
    const { errors } = await finish(buy({ retryOnError: { maxAttempts: 3, delay: 100 }, ...options }))
    expect(errors).toHaveLength(1)
    expect(pay).toHaveBeenCalledTimes(calls)
  })

  it.each([
    [{ retries: 1, retryDelay: 100 }, {}],
    [{}, { retryOnError: { maxAttempts: 2, delay: 100 } }],
  ])('are cancelled along with their timer (%o, %o)', async (config, options) => {
    const aborter = new AbortController()
    actions.register('buy', decline, config)
    const outcome = buy({ ...options, signal: aborter.signal })
    aborter.abort()
    expect(await outcome).toMatchObject({ aborted: true })
  })
})
