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

describe('execution modes', () => {
  it('parallel starts all, awaits all, and loses no error', async () => {
    actions.register('buy', decline, { id: 'a' })
    actions.register('buy', slow(30, 'late'))
    actions.register('buy', slow(20, new RangeError()), { id: 'c' })
    actions.register('buy', slow(10, 'early'))
    expect(await finish(buy({ executionMode: 'parallel' }))).toMatchObject({
      results: ['early', 'late'],
      execution: { duration: 30, handlersExecuted: 4, handlersFailed: 2 },
    })
    expect(heard).toEqual(['a Error', 'c RangeError'])
    await expect(finish(actions.dispatch('buy', 1, { executionMode: 'parallel' }))).rejects.toBe(declined)
  })

  it("race settles with the first, signals only the losers, and still reports a loser's error", async () => {
    const signals: AbortSignal[] = []
    for (const [id, work] of Object.entries({ loser: slow(20, declined), winner: slow(10, 'won') })) {
      actions.register(
        'buy',
        (_, { signal, setResult }) => {
          signals.push(signal)
          setResult(id)
          return work()
        },
        { id },
      )
    }
    actions.setActionExecutionMode('buy', 'race')
    expect(await finish(buy())).toMatchObject({
      success: true,
      results: ['winner', 'won'],
      execution: { duration: 10 },
    })
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false])
    expect(heard).toEqual(['loser Error'])
  })

  it('race starts all even if a synchronous handler wins, and rejects if the first to end fails', async () => {
    const second = vi.fn(() => 2)
    actions.register('buy', (fails) => (fails ? decline() : 1))
    actions.register('buy', second)
    actions.register('buy', () => 3, { debounce: 50 })
    expect(await actions.dispatch('buy', false, { executionMode: 'race' })).toEqual([1])
    await expect(actions.dispatch('buy', true, { executionMode: 'race' })).rejects.toBe(declined)
    expect(second).toHaveBeenCalledTimes(2)
  })

  it('takes the mode from the dispatch, else the action, else the register', async () => {
    const duration = async (options?: DispatchOptions) => (await finish(buy(options))).execution.duration
    actions.configure({ defaultExecutionMode: 'parallel' })
    actions.register('buy', slow(10))
    actions.register('buy', slow(20))
    actions.setActionExecutionMode('buy', 'race')
    expect([await duration({ executionMode: 'sequential' }), await duration()]).toEqual([30, 10])
    actions.removeActionExecutionMode('buy')
    expect([actions.getActionExecutionMode('buy'), await duration()]).toEqual(['parallel', 20])
  })

  it('runs an unknown mode as sequential, and ignores a jump in parallel, with one warning each', async () => {
    actions.register('buy', (_, { jumpToPriority }) => jumpToPriority(-1))
    actions.register('buy', () => 'reached')
    for (let round = 0; round < 2; round++) {
      expect((await buy({ executionMode: 'serial' as any })).results).toEqual([])
      expect((await buy({ executionMode: 'parallel' })).results).toEqual(['reached'])
    }
    expect(vi.mocked(console.warn).mock.calls).toEqual([
      [expect.stringContaining('"serial" is not an execution mode')],
      [expect.stringContaining('jumpToPriority does nothing')],
    ])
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

describe('results', () => {
  const [a, b] = [{ a: 1 }, { b: 2 }]

  it.each<[DispatchOptions['result'], unknown, unknown[]]>([
    [{}, b, [a, b]],
    [{ strategy: 'first' }, a, [a, b]],
    [{ strategy: 'last', maxResults: 1 }, a, [a]],
    [{ strategy: 'all', collect: true }, [a, b], [a, b]],
    [{ strategy: 'merge', collect: false }, { a: 1, b: 2 }, []],
    [{ strategy: 'custom', merger: (results) => results.length }, 2, [a, b]],
    [{ includeErrors: true }, declined, [a, b, declined]],
  ])('are combined by %o', async (result, expected, results) => {
    for (const handler of [() => a, () => b, decline]) actions.register('buy', handler)
    const outcome = await buy({ result })
    expect([outcome.result, outcome.results]).toEqual([expected, results])
  })

  it("merge arrays, give way to controller.return, and reject with a merger's error", async () => {
    actions.register('buy', () => [1])
    actions.register('buy', (early, controller) => (early ? controller.return('early') : [2]))
    expect((await buy({ result: { strategy: 'merge' } })).result).toEqual([1, 2])
    expect((await buy({ result: { strategy: 'all' } }, true)).result).toBe('early')
    expect(await actions.dispatch('buy', false, { result: { maxResults: 1 } })).toEqual([[1]])
    await expect(buy({ result: { merger: decline } })).rejects.toBe(declined)
  })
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
