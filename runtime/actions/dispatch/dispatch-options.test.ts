import { ActionRegister, type DispatchOptions } from 'actionscope/core'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { finish, hang, withFakeTime } from '../fake-time.test-support.ts'
import { watchActions } from '../watch-actions.test-support.ts'

let actions: ActionRegister<Record<string, any>>
let heard: string[]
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

it.each<[DispatchOptions['filter'], string]>([
  [{ handlerIds: ['c', 'a'] }, 'ac'],
  [{ handlerIds: [] }, ''],
  [{ excludeHandlerIds: ['b'] }, 'ac'],
  [{ priority: { min: 10, max: 20 } }, 'bc'],
  [{ custom: ({ metadata, blocking }) => blocking && metadata === 'B' }, 'b'],
  [{ priority: { min: 20 }, excludeHandlerIds: ['a'], custom: ({ id }) => id !== 'x' }, 'b'],
])('filters by %o', async (filter, expected) => {
  for (const [id, priority] of Object.entries({ a: 30, b: 20, c: 10 })) {
    actions.register('buy', () => id, { id, priority, metadata: id.toUpperCase() })
  }
  expect((await buy({ filter })).results.join('')).toBe(expected)
})

describe('debounce and throttle', () => {
  it('debounce runs the last dispatch with the handlers of that moment, and settles the others', async () => {
    const { lines } = watchActions('Shop')
    const remove = actions.register('buy', () => 'old', { id: 'old' })
    const first = buy({ debounce: 50 }, 1)
    await vi.advanceTimersByTimeAsync(49)
    const second = buy({ debounce: 50 }, 2)
    expect(await first).toMatchObject({ aborted: true, success: false, execution: { handlersSkipped: 1 } })
    expect(lines.slice(-3)).toEqual([
      'noted debounced',
      'skipped old debounced',
      'ended dropped The dispatch was debounced.',
    ])
    remove()
    actions.register('buy', (count) => count)
    expect(await finish(second)).toMatchObject({ results: [2], execution: { duration: 50 } })
  })

  it('throttle runs the first of each interval, per action', async () => {
    for (const action of ['buy', 'sell']) actions.register(action, (count) => count)
    expect((await buy({ throttle: 50 }, 1)).results).toEqual([1])
    vi.advanceTimersByTime(49)
    expect(await buy({ throttle: 50 }, 2)).toMatchObject({ aborted: true, results: [] })
    expect(await actions.dispatch('sell', 3, { throttle: 50 })).toEqual([3])
    vi.advanceTimersByTime(1)
    expect((await buy({ throttle: 50 }, 4)).results).toEqual([4])
  })

  it('a signal clears the timer of a debounced dispatch', async () => {
    const aborter = new AbortController()
    const outcome = buy({ debounce: 50, signal: aborter.signal })
    aborter.abort('Left the page')
    expect(await outcome).toMatchObject({ abortReason: 'Left the page' })
  })
})

it("a handler's signal removes it and cancels its run, and the dispatch goes on", async () => {
  const aborter = new AbortController()
  let own!: AbortSignal
  actions.register('buy', (_, { signal }) => ((own = signal), hang()), {
    signal: aborter.signal,
    timeout: 50,
  })
  actions.register('buy', () => 'shipped')
  const outcome = actions.dispatch('buy')
  aborter.abort()
  expect([await outcome, own.aborted]).toEqual([['shipped'], true])
  actions.register('buy', hang, { signal: aborter.signal })
  expect(actions.getHandlerCount('buy')).toBe(1)
})

describe('bad input', () => {
  it.each<[string, any]>([
    ['timeout', { timeout: -1 }],
    ['debounce', { debounce: NaN }],
    ['throttle', { throttle: '5' }],
    ['queuePriority', { queuePriority: NaN }],
    ['maxAttempts', { retryOnError: {} }],
    ['delay', { retryOnError: { maxAttempts: 2, delay: -1 } }],
    ['handlerIds', { filter: { handlerIds: 'pay' } }],
    ['min', { filter: { priority: { min: NaN } } }],
    ['strategy', { result: { strategy: 'best' } }],
    ['strategy, with a merger,', { result: { strategy: 'first', merger: () => 1 } }],
    ['merger', { result: { strategy: 'custom' } }],
    ['maxResults', { result: { maxResults: 1.5 } }],
  ])('for the option %s throws at the call, and runs nothing', (what, options) => {
    const pay = vi.fn()
    actions.register('buy', pay)
    expect(() => buy(options)).toThrow(`Action "buy" of "Shop": ${what} must be`)
    expect(pay).not.toHaveBeenCalled()
  })

  it.each<[string, any]>([
    ['timeout', { timeout: -1 }],
    ['retries', { retries: Infinity }],
    ['retryDelay', { retryDelay: NaN }],
    ['signal', { signal: null }],
    ['the metric "size"', { metrics: { customMetrics: { size: 1 } } }],
  ])("for a handler's %s registers nothing", (what, config) => {
    expect(() => actions.register('buy', hang, config)).toThrow(`Action "buy" of "Shop": ${what} must be`)
    expect(actions.hasAction('buy')).toBe(false)
  })

  it('for configure changes nothing', () => {
    expect(() => actions.configure({ debug: true, maxConcurrentActions: 0 })).toThrow(
      '"Shop": maxConcurrentActions must be',
    )
    expect(actions.isDebugEnabled()).toBe(false)
  })
})
