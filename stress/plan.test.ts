import { runStressTest } from 'actionscope/stress'
import { expect, test } from 'vitest'
import { counter, nothing } from './counter.test-support.ts'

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
