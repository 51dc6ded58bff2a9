import { ActionRegister } from 'actionscope/core'
import fc from 'fast-check'
import { getEventListeners, setMaxListeners } from 'node:events'
import { expect, it, vi } from 'vitest'
import { hang, withFakeTime } from '../fake-time.test-support.ts'
import { watchActions } from '../watch-actions.test-support.ts'

withFakeTime()

const some = <T>(...values: T[]) => fc.constantFrom(undefined, undefined, ...values)

it('runs handlers as a plain loop over a sorted list would', async () => {
  const spec = fc.record({
    priority: fc.integer({ min: -1, max: 2 }),
    once: fc.boolean(),
    isAsync: fc.boolean(),
    onlyIn: some(0, 1, 2),
    removes: some(0, 1, 2, 3, 4),
    ends: fc.constantFrom('ok', 'ok', 'ok', 'ok', 'abort', 'return', 'throw'),
  })
  const property = fc.asyncProperty(fc.array(spec, { maxLength: 8 }), async (specs) => {
    const actions = new ActionRegister<{ go: number }>()
    let ran: number[] = []
    const removers: (() => void)[] = specs.map(({ priority, once, isAsync, onlyIn, removes, ends }, index) =>
      actions.register(
        'go',
        (_, controller) => {
          const work = () => {
            ran.push(index)
            if (removes !== undefined) removers[removes]?.()
            if (ends === 'throw') throw new Error('Declined')
            if (ends !== 'ok') controller[ends]('early')
          }
          return isAsync ? Promise.resolve().then(work) : work()
        },
        { priority, once, condition: (round) => (onlyIn ?? round) === round },
      ),
    )

    const alive = new Set(specs.keys())
    const order = [...alive].sort((a, b) => specs[b]!.priority - specs[a]!.priority)
    for (const round of [0, 1, 2]) {
      const expected: number[] = []
      let end = 'ok'
      for (const index of order) {
        const { once, onlyIn = round, removes = -1, ends } = specs[index]!
        if (end !== 'ok' || !alive.has(index) || onlyIn !== round) continue
        expected.push(index)
        if (once) alive.delete(index)
        alive.delete(removes)
        end = ends
      }
      ran = []
      expect(await actions.dispatchWithResult('go', round)).toMatchObject({
        success: end === 'ok' || end === 'return',
        aborted: end === 'abort',
        terminated: end === 'return',
      })
      expect([ran, actions.getHandlerCount('go')]).toEqual([expected, alive.size])
    }
  })
  await fc.assert(property, { seed: 3, numRuns: 300 })
})

it('settles every dispatch, ends all that it reports and leaves no timer, whatever the options', async () => {
  const handler = fc.record({
    does: fc.constantFrom('return', 'throw', 'resolve', 'reject', 'hang', 'abort', 'jump', 'nest', 'cancel'),
    hasSignal: fc.boolean(),
    config: fc.record({
      once: some(true),
      blocking: some(false),
      debounce: some(5),
      throttle: some(5),
      timeout: some(7),
      retries: some(2),
      retryDelay: some(3),
    }),
  })
  const call = fc.record({
    after: fc.nat(8),
    hasSignal: fc.boolean(),
    options: fc.record({
      executionMode: some<'parallel' | 'race'>('parallel', 'race'),
      debounce: some(4),
      throttle: some(4),
      timeout: some(12),
      immediate: some(true),
      retryOnError: some({ maxAttempts: 2 }, { maxAttempts: 3, delay: 6 }),
    }),
  })
  const { lines } = watchActions('Random')
  const count = (word: string) => lines.filter((line) => line.startsWith(`${word} `)).length
  const property = fc.asyncProperty(
    fc.array(handler, { maxLength: 4 }),
    fc.array(call, { minLength: 1, maxLength: 5 }),
    some(1, 2),
    fc.boolean(),
    async (handlers, calls, maxConcurrentActions, isDestroyed) => {
      lines.length = 0
      // Only `destroy()` can end a handler that hangs with no timeout.
      const registry = { maxConcurrentActions, defaultTimeout: isDestroyed ? undefined : 50 }
      const actions = new ActionRegister({ name: 'Random', registry })
      const aborter = new AbortController()
      setMaxListeners(0, aborter.signal)
      const signalIf = (has: boolean) => (has ? aborter.signal : undefined)
      actions.register('inner', hang, { timeout: 9 })
      for (const { does, hasSignal, config } of handlers) {
        actions.register(
          'go',
          (_, controller) =>
            ({
              return: () => 1,
              throw: () => JSON.parse(''),
              resolve: () => Promise.resolve(1),
              reject: () => Promise.reject(new Error('Declined')),
              hang,
              abort: () => Promise.resolve().then(() => controller.abort()),
              jump: () => controller.jumpToPriority(0),
              nest: () => actions.dispatch('inner'),
              cancel: () => aborter.abort(),
            })[does](),
          { ...config, signal: signalIf(hasSignal) },
        )
      }
      let settled = 0
      for (const { after, hasSignal, options } of calls) {
        void actions
          .dispatchWithResult('go', 1, { ...options, signal: signalIf(hasSignal) })
          .then(() => settled++)
        await vi.advanceTimersByTimeAsync(after)
      }
      if (isDestroyed) actions.destroy()
      else await vi.runAllTimersAsync()
      expect(vi.getTimerCount()).toBe(0)
      await vi.advanceTimersByTimeAsync(0)
      expect([settled, vi.getTimerCount(), actions.dumpState().pending]).toEqual([calls.length, 0, []])
      actions.clearAll()
      expect(getEventListeners(aborter.signal, 'abort')).toEqual([])
      expect([count('ended'), count('ran')]).toEqual([count('dispatch'), count('run')])
    },
  )
  await fc.assert(property, { seed: 3, numRuns: 400 })
})
