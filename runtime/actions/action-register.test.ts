import { ActionRegister, type PipelineController } from 'actionscope/core'
import fc from 'fast-check'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

let actions: ActionRegister<Record<string, any>>
let ran: unknown[]
let warn: ReturnType<typeof vi.spyOn>

const note = (label: unknown) => () => void ran.push(label)
const after = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms))
const fail = (error: unknown) => () => {
  throw error
}

beforeEach(() => {
  vi.useFakeTimers()
  actions = new ActionRegister({ name: 'Shop' })
  ran = []
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
})

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

describe('registration', () => {
  it('runs higher priorities first and equals in order, all inside the dispatch call', () => {
    const priority = fc.constantFrom(-Infinity, -1, 0, undefined, 0.5, 7, Infinity)
    fc.assert(
      fc.property(fc.array(priority), (priorities) => {
        actions.clearAll()
        ran = []
        priorities.forEach((value, index) => actions.register('buy', note(index), { priority: value }))
        void actions.dispatch('buy')
        const rank = (index: number) => priorities[index] ?? 0
        expect(ran).toEqual([...priorities.keys()].sort((a, b) => rank(b) - rank(a) || a - b))
      }),
      { seed: 1 },
    )
  })

  it('runs the handlers registered when the dispatch began, less those removed since', async () => {
    actions.register('buy', () => {
      actions.register('buy', note('added'))
      removeSecond()
    })
    const removeSecond = actions.register('buy', note('removed'))
    actions.register('buy', note('kept'))
    await actions.dispatch('buy')
    expect(ran).toEqual(['kept'])
  })

  it('keeps the first of two handlers with one id, and warns once', async () => {
    actions.register('buy', note('first'), { id: 'pay' })
    actions.register('buy', note('second'), { id: 'pay' })()
    actions.register('buy', note('third'), { id: 'pay' })
    await actions.dispatch('buy')
    expect(ran).toEqual(['first'])
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/"buy" of "Shop".*"pay"/)]])
  })

  it('does not let a replaced handler unregister its replacement', async () => {
    const removeOld = actions.register('buy', note('old'), { id: 'pay' })
    actions.register('buy', note('new'), { id: 'pay', replaceExisting: true })
    removeOld()
    await actions.dispatch('buy')
    expect(ran).toEqual(['new'])
  })

  it('makes an id from the name of the function, avoiding those that are taken', () => {
    actions.register('buy', () => {}, { id: 'pay#1' })
    actions.register('buy', function pay() {})
    expect(actions.getHandlers('buy').map(({ id }) => id)).toEqual(['pay#1', 'pay#2'])
  })

  it.each([
    [{}, 1000],
    [{ maxHandlersPerAction: 2 }, 2],
    [{ maxHandlers: 3 }, 3],
  ])('with %o refuses a handler beyond %i, but still replaces one', (registry, limit) => {
    actions = new ActionRegister({ registry })
    for (let index = 0; index <= limit; index++) actions.register('buy', () => {}, { id: `${index}` })
    actions.register('buy', () => {}, { id: '0', priority: 9, replaceExisting: true })
    expect(actions.getHandlerCount('buy')).toBe(limit)
    expect(actions.getHandlers('buy')[0]).toMatchObject({ id: '0', priority: 9 })
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/"buy".*limit/)]])
  })

  it('lists and removes handlers', () => {
    actions.register('buy', () => {}, { id: 'pay', tags: ['money'] })
    actions.register('__proto__', () => {})
    expect(actions.getHandlers('buy')).toEqual([
      { id: 'pay', priority: 0, blocking: true, once: false, tags: ['money'] },
    ])
    expect([actions.unregister('buy', 'pay'), actions.unregister('buy', 'pay')]).toEqual([true, false])
    expect(actions.getRegisteredActions()).toEqual(['__proto__'])
    actions.clearAction('__proto__')
    expect(actions.hasHandlers('__proto__')).toBe(false)
  })

  it.each<[string, any, any]>([
    ['the handler', 'pay', {}],
    ['priority', () => {}, { priority: NaN }],
    ['debounce', () => {}, { debounce: -1 }],
    ['debounce', () => {}, { debounce: Infinity }],
    ['throttle', () => {}, { throttle: '5' }],
    ['condition', () => {}, { condition: true }],
    ['id', () => {}, { id: 4 }],
    ['tags', () => {}, { tags: 'money' }],
  ])('refuses a bad value for %s, naming the context', (what, handler, config) => {
    expect(() => actions.register('buy', handler, config)).toThrow(`"buy" of "Shop": ${what} must be`)
    expect(actions.getRegisteredActions()).toEqual([])
  })

  it('refuses a bad action, signal or limit at the call', () => {
    expect(() => actions.dispatch(undefined as any)).toThrow('"Shop": the action must be a string')
    expect(() => actions.dispatch('buy', 1, { signal: {} as any })).toThrow('signal must be an AbortSignal')
    expect(() => new ActionRegister({ registry: { maxHandlers: NaN } })).toThrow('must be at least 1')
  })
})

describe('a dispatch', () => {
  it('resolves to what was set and returned, or to nothing with no handlers', async () => {
    expect(await actions.dispatch('buy')).toEqual([])
    actions.register('buy', (_, { setResult }) => setResult('set'))
    actions.register('buy', () => undefined)
    actions.register('buy', async () => null)
    actions.register('buy', () => 0)
    expect(await actions.dispatch('buy')).toEqual(['set', null, 0])
    expect(warn).not.toHaveBeenCalled()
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

describe('the controller', () => {
  it('aborts: later handlers are skipped, and the dispatch resolves without success', async () => {
    actions.register('buy', () => 'checked')
    actions.register('buy', (_, { abort }) => abort('Empty cart', { items: 0 }))
    actions.register('buy', () => 'paid')
    expect(await actions.dispatch('buy')).toEqual(['checked'])
    expect(await actions.dispatchWithResult('buy')).toMatchObject({
      success: false,
      aborted: true,
      abortReason: 'Empty cart',
      abortDetail: { items: 0 },
    })
  })

  it('signals an abort to a handler in flight, whose giving up is not an error', async () => {
    const untilAborted = (_: unknown, { signal }: PipelineController) =>
      new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)))
    actions.register('buy', untilAborted, { blocking: false })
    actions.register('buy', (_, { abort }) => abort())
    expect(await actions.dispatchWithResult('buy')).toMatchObject({ aborted: true, errors: [] })
  })

  it('returns early with a result', async () => {
    actions.register('buy', (_, controller) => controller.return('cached'))
    actions.register('buy', () => 'fetched')
    const expected = { success: true, terminated: true, result: 'cached', results: [] }
    expect(await actions.dispatchWithResult('buy')).toMatchObject(expected)
  })

  it('reads the payload and the results, and merges the latest result', async () => {
    actions.register('buy', () => 1)
    actions.register<string, any>('buy', (_, controller) => {
      controller.modifyPayload((count) => count * 2)
      controller.setResult(controller.getPayload())
      controller.getResults().length = 0
      controller.mergeResult((previous, current) => ({ previous, current }))
    })
    expect(await actions.dispatch('buy', 5)).toEqual([1, { previous: [1], current: 10 }])
  })

  it.each([
    [15, [30, 10]],
    [10, [30, 10]],
    [5, [30]],
    [30, [30, 30, 20, 10]],
    [100, [30, 40, 30, 20, 10]],
  ])('jumps from priority 30 to %i, and back only once', async (target, expected) => {
    for (const priority of [40, 30, 20, 10]) {
      const handler = (_: unknown, { jumpToPriority }: PipelineController) => {
        if (priority === 30) jumpToPriority(target)
        return priority
      }
      actions.register('buy', handler, { priority })
    }
    expect(await actions.dispatch('buy')).toEqual([40, ...expected])
  })

  it('changes nothing once the dispatch is over', async () => {
    let kept!: PipelineController
    actions.register('buy', (_, controller) => void (kept = controller))
    const results = await actions.dispatch('buy')
    kept.setResult('late')
    expect(results).toEqual([])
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
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"pay" failed after'), error]])
  })
})

describe('runaway recursion', () => {
  it.each<[string, (next: () => Promise<unknown>) => unknown]>([
    ['returns', (next) => next()],
    ['awaits', async (next) => await next()],
    ['ignores', (next) => void next()],
    ['doubles', (next) => (void next(), void next())],
  ])('ends in one error that names the cycle when each handler %s its dispatch', async (_, handle) => {
    actions.onHandlerError(note('heard'))
    actions.register('ping', () => handle(() => actions.dispatch('pong')))
    actions.register('pong', () => handle(() => actions.dispatch('ping')))
    await expect(actions.dispatch('ping')).rejects.toThrow(/"Shop".*ping → pong → ping/)
    expect(ran).toEqual(['heard'])
    actions.register('buy', () => 'works')
    expect(await actions.dispatch('buy')).toEqual(['works'])
  })

  it('ends when an error listener keeps dispatching an action that fails', async () => {
    actions.onHandlerError(() => {
      ran.push('heard')
      void actions.dispatchWithResult('report')
    })
    actions.register('report', fail(new Error('Offline')))
    const { errors } = await actions.dispatchWithResult('report')
    expect(errors.at(-1)?.error.message).toContain('report → report')
    expect(ran.length).toBeLessThan(500)
  })

  it('leaves deep recursion that ends alone', async () => {
    actions.register('count', (left) => (left > 0 ? void actions.dispatch('count', left - 1) : note('end')()))
    await actions.dispatch('count', 150)
    expect(ran).toEqual(['end'])
  })
})

describe('gates', () => {
  it('debounces one handler to the last payload, holds up no other, and settles the dropped call', async () => {
    actions.register('search', (query) => `found ${query}`, { debounce: 100 })
    actions.register('search', (query) => void ran.push(query))
    const first = actions.dispatchWithResult('search', 'a')
    vi.advanceTimersByTime(99)
    const second = actions.dispatchWithResult('search', 'ab')
    expect(ran).toEqual(['a', 'ab'])
    expect(await first).toMatchObject({ success: true, results: [], execution: { handlersSkipped: 1 } })
    await vi.runAllTimersAsync()
    expect(await second).toMatchObject({ results: ['found ab'], execution: { duration: 100 } })
  })

  it('throttles one handler to the first call of each interval', () => {
    actions.register('scroll', (top) => void ran.push(top), { throttle: 100 })
    for (const top of [0, 50, 100, 150, 200]) {
      void actions.dispatch('scroll', top)
      vi.advanceTimersByTime(50)
    }
    expect(ran).toEqual([0, 100, 200])
  })

  it.each<[string, () => unknown]>([
    ['its handler is removed', () => actions.unregister('search', 'find')],
    ['a later handler aborts', () => actions.dispatch('search', 'abort')],
    ['the register is destroyed', () => actions.destroy()],
  ])('settles a debounced call and clears its timer when %s', async (_, interrupt) => {
    actions.register('search', () => 'found', { id: 'find', debounce: 100 })
    actions.register('search', (query, { abort }) => (query === 'abort' ? abort() : undefined))
    const results = actions.dispatch('search')
    await interrupt()
    expect(await results).toEqual([])
    expect(vi.getTimerCount()).toBe(0)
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
