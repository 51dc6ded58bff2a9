import { ActionRegister, type DispatchOptions } from 'actionscope/core'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { finish, slow, withFakeTime } from '../fake-time.test-support.ts'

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
