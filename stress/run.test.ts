import { ActionRegister, createStore } from 'actionscope/core'
import { defineStressScenario, replayStressTest, runStressTest } from 'actionscope/stress'
import { afterEach, expect, test, vi } from 'vitest'
import { counter, nothing } from './counter.test-support.ts'

afterEach(() => void vi.unstubAllEnvs())

async function callsOf(options: object) {
  const calls: unknown[] = []
  const note = (action: string) => (payload: unknown) => void calls.push([action, payload])
  const actions = { a: (random: () => number) => random(), b: nothing }
  await runStressTest({
    setup: () => counter({ a: note('a'), b: note('b') }),
    actions,
    count: 200,
    ...options,
  })
  return calls as [string, number][]
}

test('the same seed gives the same actions and payloads, whatever the concurrency', async () => {
  const calls = await callsOf({ seed: 7 })
  expect(await callsOf({ seed: 7, concurrency: 4 })).toEqual(calls)
  expect(await callsOf({ seed: 8 })).not.toEqual(calls)
  expect(calls.every(([action, payload]) => action === 'b' || (payload >= 0 && payload < 1))).toBe(true)
})

test('weights decide how often an action is picked', async () => {
  const share = async (weights: object) =>
    (await callsOf({ seed: 1, weights })).filter(([action]) => action === 'a').length / 200
  expect(await share({ a: 9 })).toBeCloseTo(0.9, 1)
  expect(await share({ a: 0 })).toBe(0)
})

test('the report counts what truly happened', async () => {
  const seen = { fail: 0, refuse: 0 }
  const report = await runStressTest({
    setup: () =>
      counter({
        fail: () => Promise.reject(new Error(`${++seen.fail}`)),
        refuse: (_, controller) => controller.abort(`${++seen.refuse}`),
      }),
    actions: { add: nothing, fail: nothing, refuse: nothing },
    seed: 3,
    count: 90,
  })
  expect(report).toMatchObject({
    totalActions: 90,
    successfulActions: 90 - seen.fail - seen.refuse,
    failedActions: seen.fail + seen.refuse,
    abortedActions: seen.refuse,
    byAction: { fail: { total: seen.fail, failed: seen.fail }, add: { failed: 0 } },
  })
  expect(report.failure).toBeUndefined()
  expect(report.latency.p50).toBeGreaterThan(0)
  expect(report.latency.p99).toBeGreaterThanOrEqual(report.latency.p95)
  expect(report.peakMemoryUsage).toBeGreaterThan(1e6)
})

test('invariants are checked often, and only when nothing is in flight, nested dispatches included', async () => {
  let inFlight = 0
  let most = 0
  const holds = vi.fn(() => inFlight === 0)
  const setup = () => {
    const app = counter({
      outer: () => void app.register.dispatch('inner'),
      async inner() {
        most = Math.max(most, ++inFlight)
        await new Promise(setImmediate)
        inFlight--
      },
    })
    return app
  }
  const report = await runStressTest({
    setup,
    actions: { outer: nothing },
    invariants: { holds },
    seed: 1,
    count: 200,
    concurrency: 4,
  })
  expect(report.failure).toBeUndefined()
  expect(most).toBe(4)
  expect(holds.mock.calls.length).toBeGreaterThan(50)
})

test('a run stops at the first broken invariant, and one that throws is broken', async () => {
  const few = ({ count }: any) => {
    if (count > 2) throw new Error('Too many')
    return true
  }
  const report = await runStressTest({
    setup: counter,
    actions: { add: nothing },
    invariants: { few },
    concurrency: 8,
  })
  expect(report.totalActions).toBe(3)
  expect(report.failure).toMatchObject({ invariant: 'few', error: 'Too many', originalSteps: 3 })
  expect(report.failure!.steps).toStrictEqual(
    Array.from({ length: 3 }, () => ({ action: 'add', payload: undefined })),
  )
})

test('a dispatch that never settles is reported by name', async () => {
  const report = await runStressTest({
    setup: () => counter({ hang: () => new Promise(nothing) }),
    actions: { add: nothing, hang: nothing },
    weights: { add: 10 },
    seed: 1,
    settleTimeout: 20,
  })
  expect(report.unsettled).toEqual(['hang'])
  expect(report.failedActions).toBe(1)
  expect(report.failure).toMatchObject({
    invariant: '"hang" settles',
    steps: [{ action: 'hang' }],
    reproduces: true,
  })
})

test('the report says so when a failure does not reproduce, or the budget ends the shrinking', async () => {
  let checks = 0
  const options = { setup: counter, actions: { add: nothing } }
  const once = await runStressTest({ ...options, invariants: { lucky: () => ++checks !== 6 } })
  expect(once.failure).toMatchObject({ reproduces: false, isMinimal: false, steps: { length: 5 } })

  const setup = vi.fn(counter)
  const short = await runStressTest({
    ...options,
    setup,
    invariants: { few: ({ count }: any) => count < 50 },
    shrink: { attempts: 4 },
  })
  expect(short.failure).toMatchObject({ reproduces: true, isMinimal: false })
  expect(setup).toHaveBeenCalledTimes(1 + 4 + 1)
})

test('a step keeps its payload although the handler changes it', async () => {
  const { failure } = await runStressTest({
    setup: () => counter({ eat: (payload) => payload.list.pop().missing.field }),
    actions: { eat: () => ({ list: [1] }) },
    failOnError: true,
  })
  expect(failure).toMatchObject({ invariant: '"eat" throws no error', steps: [{ payload: { list: [1] } }] })
})

test('a signal stops a run at once, with progress on the way and every app torn down', async () => {
  const stop = new AbortController()
  const teardown = vi.fn()
  let atStop = 0
  const report = await runStressTest({
    setup: async () => ({ ...counter(), teardown }),
    actions: { add: nothing },
    duration: 3_600_000,
    signal: stop.signal,
    onProgress({ report: { totalActions } }) {
      if ((atStop = totalActions) > 0) stop.abort()
    },
  })
  expect(report).toMatchObject({ wasStopped: true, totalActions: atStop })
  expect(teardown).toHaveBeenCalledOnce()
})

test('a duration and an interval decide how many steps there are', async () => {
  vi.useFakeTimers()
  try {
    const running = runStressTest({
      setup: counter,
      actions: { add: nothing },
      duration: 1000,
      interval: 100,
    })
    await vi.runAllTimersAsync()
    expect((await running).totalActions).toBe(10)
    expect(vi.getTimerCount()).toBe(0)
  } finally {
    vi.useRealTimers()
  }
})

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

test('state-changes writes only states that the app has been in, and mixed adds them to actions', async () => {
  for (const type of ['state-changes', 'mixed'] as const) {
    const values: number[] = []
    const setup = () => {
      const app = counter()
      values.length = 0
      app.stores.count.subscribe(() => values.push(app.stores.count.getValue()))
      return app
    }
    const report = await runStressTest({ setup, actions: { add: nothing }, type, seed: 1, count: 200 })
    expect(Object.keys(report.byAction).sort()).toEqual(type === 'mixed' ? ['(write)', 'add'] : ['(write)'])
    expect(values.some((value, index) => value < values[index - 1]!)).toBe(true)
    expect(values.every((value) => Number.isInteger(value) && value >= 0 && value <= 200)).toBe(true)
  }
})

test('it works on a production build of the runtime, but for faults', async () => {
  vi.stubEnv('NODE_ENV', 'production')
  const options = {
    setup: counter,
    actions: { add: nothing },
    invariants: { few: ({ count }: any) => count < 2 },
  }
  expect((await runStressTest(options)).failure?.steps).toHaveLength(2)
  await expect(runStressTest({ ...options, faults: [{ handler: 'add', delay: 1 }] })).rejects.toThrow(
    'development build',
  )
})

test.each([
  [{ actions: {} }, 'there are no actions to dispatch'],
  [{ count: 0 }, 'count must be a whole number of at least 1, but is 0'],
  [{ concurrency: 1.5 }, 'concurrency must be a whole number'],
  [{ interval: -1 }, 'interval must be a number of at least 0'],
  [{ actions: { ad: nothing } }, 'the action "ad" has no handler. These do: add.'],
  [{ actions: { add: () => JSON.parse('{') } }, 'the generator of "add" threw'],
  [{ actions: { add: 1 } }, 'the action "add" needs a function'],
  [{ weights: { add: 0 } }, 'every action has a weight of 0'],
  [{ weights: { ad: 1 } }, '"ad" has a weight, but is not among the actions'],
  [{ invariants: { slow: async () => true } }, 'the invariant "slow" is async'],
  [{ faults: [{ handler: 'nobody', delay: 1 }] }, 'a fault names the handler "nobody"'],
  [{ faults: [{ handler: 'add' }] }, 'needs a delay or an errorRate'],
  [{ type: 'renders' }, 'needs a mounted component'],
  [{ type: 'state-changes', actions: {} }, 'values seen before, and there are none'],
  [{ actions: { add: async () => 1 } }, 'the generator of "add" is async'],
  [{ invariants: () => false }, 'invariants must be an object, by name'],
  [{ faults: { handler: 'add', delay: 1 } }, 'faults must be an array'],
  [{ shrink: false }, 'shrink must be { attempts, milliseconds }'],
  [{ shrink: { attempt: 0 } }, 'shrink has no option "attempt"'],
  [{ faults: [{ handler: 'add', delay: 1, errors: 1 }] }, 'a fault has no option "errors"'],
  [{ failOnError: 'false' }, 'failOnError must be true or false'],
  [{ signal: new AbortController() }, 'signal must be an AbortSignal'],
  [{ settleTimeout: Infinity }, 'settleTimeout must be a number from 1 to 2147483647'],
  [{ seeds: 1 }, 'there is no option "seeds"'],
  [{ setup: nothing }, 'setup must give a register, registers or stores'],
])('%o is refused with its cause', async (bad: any, message) => {
  await expect(runStressTest({ setup: counter, actions: { add: nothing }, ...bad })).rejects.toThrow(message)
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

test('damage that outlives an attempt is not taken for a failure with no steps', async () => {
  let leaked = 0
  const { failure } = await runStressTest({
    setup: () => counter({ leak: () => leaked++ }),
    actions: { leak: nothing },
    invariants: { few: () => leaked < 3 },
  })
  expect(failure).toMatchObject({ steps: { length: 3 }, reproduces: false, isMinimal: false })
})

test('an error of setup is not lost when it comes during the shrinking', async () => {
  const setup = vi
    .fn<typeof counter>(() => {
      throw new Error('The port is taken')
    })
    .mockImplementationOnce(counter)
  const invariants = { few: ({ count }: any) => count < 3 }
  await expect(runStressTest({ setup, actions: { add: nothing }, invariants })).rejects.toThrow(
    'The port is taken',
  )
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

test('an interval is not waited out past the duration', async () => {
  const options = { setup: counter, actions: { add: nothing }, duration: 600_000, interval: 3_600_000 }
  expect((await runStressTest(options)).totalActions).toBe(1)
})
