import { ActionRegister } from 'actionscope/core'
import fc from 'fast-check'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { after, finish, withFakeTime } from '../fake-time.test-support.ts'
import { watchActions } from '../watch-actions.test-support.ts'

let actions: ActionRegister

withFakeTime()
beforeEach(() => void (actions = new ActionRegister({ name: 'Notes' })))

describe.each<[string, object, object]>([
  ['a debounced handler', { debounce: 10 }, {}],
  ['a throttled handler', { throttle: 10 }, {}],
  ['a handler with cancelPrevious', { cancelPrevious: true }, {}],
  ['a debounced dispatch', {}, { debounce: 10 }],
  ['a throttled dispatch', {}, { throttle: 10 }],
])('%s never saves the old text over the new', (_, config, options) => {
  async function saveBoth(own: object, oldOptions: object, failsOnce: boolean) {
    const saved: string[] = []
    const save = vi.fn((text: string) => void saved.push(text))
    if (failsOnce) save.mockRejectedValueOnce(new Error('Offline'))
    actions.register('save', save, { ...config, ...own })
    const old = actions.dispatchWithResult('save', 'old', { ...options, ...oldOptions })
    await vi.advanceTimersByTimeAsync(50)
    await finish(actions.dispatch('save', 'new', options))
    expect((await old).errors).toEqual([])
    return saved
  }

  it.each([55, 200])('when the old dispatch is retried after %i ms', async (delay) => {
    expect(await saveBoth({}, { retryOnError: { maxAttempts: 2, delay } }, true)).toEqual(['new'])
  })

  it('when the handler is retried', async () => {
    expect(await saveBoth({ retries: 1, retryDelay: 200 }, {}, true)).toEqual(['new'])
  })

  it('when an earlier handler is slower for the old text', async () => {
    actions.register('save', (text) => after(text === 'old' ? 200 : 1))
    expect(await saveBoth({}, {}, false)).toEqual(['new'])
  })

  it('when the new dispatch passes the old one in the queue', async () => {
    actions.configure({ useConcurrencyQueue: true })
    actions.register('sync', () => after(100))
    void actions.dispatch('sync')
    expect(await saveBoth({}, { queuePriority: -1 }, false)).toEqual(['new'])
  })
})

it('ends a debounced burst with its last payload, in order, whatever is slow, fails or queues', async () => {
  const step = fc.record({ gap: fc.nat(40), lag: fc.nat(60), fails: fc.boolean(), priority: fc.nat(2) })
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 1 }),
      fc.boolean(),
      fc.boolean(),
      async (steps, queues, isOwn) => {
        actions = new ActionRegister({ registry: { useConcurrencyQueue: queues } })
        const saved: number[] = []
        const failed = new Set()
        actions.register('save', (index) => after(steps[index]!.lag))
        actions.register(
          'save',
          (index) => {
            if (steps[index]!.fails && failed.size < failed.add(index).size) throw new Error('Offline')
            saved.push(index)
          },
          { debounce: isOwn ? 20 : undefined },
        )
        for (const [index, { gap, priority }] of steps.entries()) {
          const debounce = isOwn ? undefined : 20
          const retryOnError = { maxAttempts: 2, delay: 30 }
          void actions.dispatch('save', index, { debounce, retryOnError, queuePriority: priority })
          await vi.advanceTimersByTimeAsync(gap)
        }
        await vi.runAllTimersAsync()
        expect(saved).toEqual([...new Set(saved)].sort((a, b) => a - b))
        expect(saved.at(-1)).toBe(steps.length - 1)
        expect(actions.dumpState().pending).toEqual([])
      },
    ),
    { seed: 1, numRuns: 60 },
  )
})

it('lets a plain handler run for every dispatch, in whatever order they come', async () => {
  const saved: string[] = []
  actions.register('save', (text) => after(text === 'old' ? 20 : 1))
  actions.register('save', (text) => void saved.push(text))
  await finish(Promise.all([actions.dispatch('save', 'old'), actions.dispatch('save', 'new')]))
  expect(saved).toEqual(['new', 'old'])
})

describe('cancelPrevious', () => {
  const request = (ms: number, signal: AbortSignal) =>
    new Promise((resolve, reject) => {
      setTimeout(resolve, ms)
      signal.addEventListener('abort', () => reject(signal.reason))
    })

  it("aborts only this handler's older runs, which is no error and is not retried", async () => {
    const { lines } = watchActions('Notes')
    const errors = vi.fn()
    const others: AbortSignal[] = []
    actions.onHandlerError(errors)
    actions.register('find', (_, { signal }) => void others.push(signal))
    actions.register('find', (ms, { signal }) => request(ms, signal).then(() => ms), {
      id: 'ask',
      cancelPrevious: true,
      retries: 2,
    })
    const outcomes = await finish(
      Promise.all([30, 20, 10].map((ms) => actions.dispatchWithResult('find', ms))),
    )

    expect(outcomes).toMatchObject([[], [], [10]].map((results) => ({ success: true, results })))
    expect(others.some(({ aborted }) => aborted)).toBe(false)
    expect(errors).not.toHaveBeenCalled()
    expect(lines.filter((line) => line.startsWith('ran ask aborted'))).toHaveLength(2)
  })

  it('reaches a signal that is read late, and work that the handler did not return', async () => {
    const seen: boolean[] = []
    actions.register('find', (_, c) => void after(10).then(() => seen.push(c.signal.aborted)), {
      cancelPrevious: true,
    })
    await finish(Promise.all([actions.dispatch('find'), actions.dispatch('find')]))
    expect(seen).toEqual([true, false])
  })
})
