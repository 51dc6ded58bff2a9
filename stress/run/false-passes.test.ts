import { ActionRegister, createStore } from 'actionscope/core'
import { replayStressTest, runStressTest } from 'actionscope/stress'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { counter, deferred, nothing } from '../counter.test-support.ts'

afterEach(() => void vi.unstubAllEnvs())

describe.each(['development', 'production'])('in %s', (mode) => {
  test.each([
    [{ throttle: 600_000 }, 19],
    [{ once: true }, 19],
    [{ condition: () => false }, 20],
    [{}, 0],
  ])(
    'the steps in which a handler with %o did not run are counted, and are no loss',
    async (config, unhandledActions) => {
      vi.stubEnv('NODE_ENV', mode)
      const setup = () => {
        const register = new ActionRegister<any>()
        register.register('save', nothing, config)
        return { register }
      }
      const report = await runStressTest({ setup, actions: { save: nothing }, count: 20, failOnError: true })
      expect(report).toMatchObject({ totalActions: 20, unhandledActions, lostActions: 0 })
      expect(report.failure).toBeUndefined()
    },
  )

  test('an action whose handlers another removed is lost', async () => {
    vi.stubEnv('NODE_ENV', mode)
    const setup = () => {
      const app = counter({ close: () => app.register.clearAction('add') })
      return app
    }
    const { failure } = await runStressTest({
      setup,
      actions: { add: nothing, close: nothing },
      failOnError: true,
    })
    expect(failure).toMatchObject({
      invariant: '"add" keeps its handlers',
      steps: [{ action: 'close' }, { action: 'add' }],
    })
  })
})

test('shrinking keeps the error that was found, and reports it as the shrunk steps throw it', async () => {
  const setup = () => {
    const app = counter({
      pay() {
        const count = app.stores.count.getValue()
        if (count === 0) throw new Error('The cart is empty')
        throw new Error(`No price for ${count} items`)
      },
    })
    return app
  }
  const options = {
    setup,
    actions: { add: nothing, pay: nothing },
    weights: { add: 30 },
    seed: 1,
    failOnError: true,
  }
  const { failure } = await runStressTest(options)
  expect(failure!.originalSteps).toBeGreaterThan(2)
  expect(failure).toMatchObject({
    error: 'No price for 1 items',
    steps: [{ action: 'add' }, { action: 'pay' }],
  })
  expect((await replayStressTest(options, failure!.steps)).failure?.error).toBe(failure!.error)
})

test('a rejection that nobody handles is a failure with failOnError', async () => {
  const setup = () => counter({ send: () => void Promise.reject(new Error('Offline')) })
  const { failure } = await runStressTest({
    setup,
    actions: { add: nothing, send: nothing },
    count: 30,
    seed: 1,
    failOnError: true,
  })
  expect(failure).toMatchObject({
    invariant: 'no error goes uncaught',
    error: 'Offline',
    steps: [{ action: 'send' }],
  })
})

test.each(['state-changes', 'renders'] as const)(
  'an invariant that breaks in the warm-up of %s fails the run',
  async (type) => {
    const invariants = { few: ({ count }: any) => count < 5 }
    const report = await runStressTest({ setup: counter, actions: { add: nothing }, invariants, type })
    expect(report).toMatchObject({
      totalActions: 5,
      failure: { invariant: 'few', steps: { length: 5 }, reproduces: true },
    })
  },
)

test('an invariant is not left to read an older store of the same name', async () => {
  const stores = [createStore('twin', 0), createStore('twin', 0)]
  const register = new ActionRegister<{ raise: number }>()
  register.register('raise', (index) => stores[index]!.update((n) => n + 1))
  const run = (index: number, name: string) =>
    runStressTest({ actions: { raise: () => index }, invariants: { low: (values: any) => values[name] < 3 } })
  await expect(run(1, 'twin')).rejects.toThrow(
    'reads "twin", but 2 live stores have that name: "twin", "twin#2"',
  )
  expect((await run(1, 'twin#2')).failure?.steps).toHaveLength(3)
  expect((await run(0, 'twin')).failure?.steps).toHaveLength(3)
  register.destroy()
})

test.each([true, false])(
  'a slow dispatch is cancelled, and reported if its handler goes on (uses its signal: %s)',
  async (usesSignal) => {
    const response = deferred<void>()
    const later = vi.fn()
    const { register, stores } = counter({
      outer: () => void register.dispatch('load'),
      async load(_, { signal }) {
        if (usesSignal) signal.addEventListener('abort', () => response.resolve())
        await response.promise
        stores.count.setValue(1)
      },
    })
    register.register('load', later, { priority: -1 })
    const options = {
      setup: () => ({ register, stores }),
      actions: { outer: nothing },
      settleTimeout: 5,
      shrink: { attempts: 0 },
    }
    const report = await runStressTest(options)
    expect(report).toMatchObject({ unsettled: ['load'], stillRunning: usesSignal ? [] : ['load'] })
    response.resolve()
    await new Promise(setImmediate)
    expect(stores.count.getValue()).toBe(usesSignal ? 0 : 1)
    expect(later).not.toHaveBeenCalled()
    register.destroy()
  },
)
