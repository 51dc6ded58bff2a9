import { ActionRegister, createStore } from 'actionscope/core'
import { defineStressScenario, replayStressTest, runStressTest } from 'actionscope/stress'
import { afterEach, expect, test, vi } from 'vitest'
import { counter, nothing } from '../counter.test-support.ts'

afterEach(() => void vi.unstubAllEnvs())

test('several registers are told apart by name', async () => {
  const setup = () => {
    const [left, right] = [counter(), counter()]
    return {
      registers: { left: left.register, right: right.register },
      stores: { left: left.stores.count, right: right.stores.count },
    }
  }
  const { failure } = await runStressTest({
    setup,
    actions: { 'right.add': nothing },
    invariants: { left: ({ left }) => left === 0, right: ({ right }) => right === 0 },
  })
  expect(failure?.invariant).toBe('right')
  await expect(runStressTest({ setup, actions: { add: nothing } })).rejects.toThrow(
    'Call it "left.add" or "right.add"',
  )
})

test('a scenario with no setup runs on the live app, and leaves no trace and no fault', async () => {
  const lives = createStore('lives', { left: 3 })
  const before = lives.getValue()
  const register = new ActionRegister<{ lose: void }>()
  register.register('lose', () => lives.update((now) => void (now.left -= 1)), { id: 'lose-one' })
  const options = {
    actions: { lose: nothing },
    invariants: { alive: (values: any) => values.lives.left > 0 },
    faults: [{ handler: 'lose-one', delay: 2, errorRate: 0.5 }],
    seed: 2,
  }
  expect(defineStressScenario('Lives', options)).toBe(options)
  const report = await runStressTest(options)
  expect(report.failedActions).toBeGreaterThan(0)
  expect(report.failure?.steps).toHaveLength(3)
  expect(lives.getValue()).toBe(before)

  for (let turn = 0; turn < 20; turn++) void register.dispatch('lose')
  expect(lives.getValue().left).toBe(-17)
  register.destroy()
})

test('a generator that throws in mid-run leaves the live app as it was', async () => {
  const { register, stores } = counter({ bump: () => stores.count.update((n) => n + 1) })
  let calls = 0
  const bump = () => (++calls < 5 ? undefined : JSON.parse('{'))
  await expect(runStressTest({ actions: { bump } })).rejects.toThrow('the generator of "bump" threw')
  expect(stores.count.getValue()).toBe(0)
  await expect(replayStressTest({}, undefined as any)).rejects.toThrow('the steps must be an array')
  register.destroy()
})

test.each(['development', 'production'])(
  'a setup that gives the same app each time is shrunk and replayed, and left as it was, in %s',
  async (mode) => {
    vi.stubEnv('NODE_ENV', mode)
    const app = counter()
    const options = {
      setup: () => app,
      actions: { add: nothing },
      invariants: { few: ({ count }: any) => count < 3 },
    }
    const { failure } = await runStressTest(options)
    expect(failure).toMatchObject({ steps: { length: 3 }, reproduces: true })
    expect((await replayStressTest(options, failure!.steps)).failure?.steps).toHaveLength(3)
    expect(app.stores.count.getValue()).toBe(0)
    app.register.destroy()
  },
)

test('what a setup only borrowed is still part of the live app', async () => {
  const app = counter({ borrowed: nothing })
  const options = { actions: { borrowed: nothing }, count: 1 }
  await runStressTest({ ...options, setup: () => app })
  expect((await runStressTest(options)).successfulActions).toBe(1)
  app.register.destroy()
})

test('a failure that used up a handler of the live app is still reported', async () => {
  const spent = createStore('spent', false)
  const register = new ActionRegister<{ spend: void }>()
  register.register('spend', () => spent.setValue(true), { once: true })
  const { failure } = await runStressTest({
    actions: { spend: nothing },
    invariants: { unspent: (values) => !values['spent'] },
  })
  expect(failure).toMatchObject({ steps: [{ action: 'spend' }], reproduces: false })
})

test('an app whose teardown throws does not stay behind as a part of the live app', async () => {
  const app = { teardown: () => Promise.reject(new Error('Stuck')) }
  const actions = { leftover: nothing }
  const setup = () => Object.assign(app, counter(actions))
  await expect(runStressTest({ setup, actions, count: 1 })).rejects.toThrow('Stuck')
  await expect(runStressTest({ actions, count: 1 })).rejects.toThrow('"leftover" has no handler')
  expect(app).toHaveProperty('register')
})

test('a stop does not wait for setup, whose app is torn down when it comes', async () => {
  const stop = new AbortController()
  const teardown = vi.fn(nothing)
  let finish = nothing as () => void
  const ready = new Promise<void>((resolve) => (finish = resolve))
  const running = runStressTest({
    setup: () => ready.then(() => ({ ...counter(), teardown })),
    actions: { add: nothing },
    signal: stop.signal,
  })
  stop.abort()
  expect(await running).toMatchObject({ wasStopped: true, totalActions: 0 })
  finish()
  await vi.waitFor(() => expect(teardown).toHaveBeenCalledOnce())
})
