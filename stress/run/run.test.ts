import { runStressTest } from 'actionscope/stress'
import { afterEach, expect, test, vi } from 'vitest'
import { counter, nothing } from '../counter.test-support.ts'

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

test('an interval is not waited out past the duration', async () => {
  const options = { setup: counter, actions: { add: nothing }, duration: 600_000, interval: 3_600_000 }
  expect((await runStressTest(options)).totalActions).toBe(1)
})
