import { runStressTest } from 'actionscope/stress'
import { expect, test, vi } from 'vitest'
import { counter, nothing } from '../counter.test-support.ts'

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
