import { ActionRegister, type DispatchOptions } from 'actionscope/core'
import { beforeEach, describe, expect, it } from 'vitest'
import { withFakeTime } from '../fake-time.test-support.ts'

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

describe('results', () => {
  const [a, b] = [{ a: 1 }, { b: 2 }]

  it.each<[DispatchOptions['result'], unknown, unknown[]]>([
    [{}, b, [a, b]],
    [{ strategy: 'first' }, a, [a, b]],
    [{ strategy: 'last', maxResults: 1 }, a, [a]],
    [{ strategy: 'all', collect: true }, [a, b], [a, b]],
    [{ strategy: 'merge', collect: false }, { a: 1, b: 2 }, []],
    [{ strategy: 'custom', merger: (results) => results.length }, 2, [a, b]],
    [{ includeErrors: true }, declined, [a, b, declined]],
  ])('are combined by %o', async (result, expected, results) => {
    for (const handler of [() => a, () => b, decline]) actions.register('buy', handler)
    const outcome = await buy({ result })
    expect([outcome.result, outcome.results]).toEqual([expected, results])
  })

  it("merge arrays, give way to controller.return, and reject with a merger's error", async () => {
    actions.register('buy', () => [1])
    actions.register('buy', (early, controller) => (early ? controller.return('early') : [2]))
    expect((await buy({ result: { strategy: 'merge' } })).result).toEqual([1, 2])
    expect((await buy({ result: { strategy: 'all' } }, true)).result).toBe('early')
    expect(await actions.dispatch('buy', false, { result: { maxResults: 1 } })).toEqual([[1]])
    await expect(buy({ result: { merger: decline } })).rejects.toBe(declined)
  })
})
