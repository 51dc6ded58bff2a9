import { ActionRegister, type PipelineController } from 'actionscope/core'
import { beforeEach, expect, it } from 'vitest'
import { withFakeTime } from '../fake-time.test-support.ts'

let actions: ActionRegister<Record<string, any>>

withFakeTime()
beforeEach(() => {
  actions = new ActionRegister({ name: 'Shop' })
})

it('aborts: later handlers are skipped, and the dispatch resolves without success', async () => {
  actions.register('buy', () => 'checked')
  actions.register('buy', (_, { abort }) => abort('Empty cart', { items: 0 }))
  actions.register('buy', () => 'paid')
  expect(await actions.dispatch('buy')).toEqual(['checked'])
  expect(await actions.dispatchWithResult('buy')).toMatchObject({
    success: false,
    aborted: true,
    abortReason: 'Empty cart',
    abortDetail: { items: 0 },
  })
})

it('signals an abort to a handler in flight, whose giving up is not an error', async () => {
  const untilAborted = (_: unknown, { signal }: PipelineController) =>
    new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)))
  actions.register('buy', untilAborted, { blocking: false })
  actions.register('buy', (_, { abort }) => abort())
  expect(await actions.dispatchWithResult('buy')).toMatchObject({ aborted: true, errors: [] })
})

it('returns early with a result', async () => {
  actions.register('buy', (_, controller) => controller.return('cached'))
  actions.register('buy', () => 'fetched')
  const expected = { success: true, terminated: true, result: 'cached', results: [] }
  expect(await actions.dispatchWithResult('buy')).toMatchObject(expected)
})

it('reads the payload and the results, and merges the latest result', async () => {
  actions.register('buy', () => 1)
  actions.register<string, any>('buy', (_, controller) => {
    controller.modifyPayload((count) => count * 2)
    controller.setResult(controller.getPayload())
    controller.getResults().length = 0
    controller.mergeResult((previous, current) => ({ previous, current }))
  })
  expect(await actions.dispatch('buy', 5)).toEqual([1, { previous: [1], current: 10 }])
})

it.each([
  [15, [30, 10]],
  [10, [30, 10]],
  [5, [30]],
  [30, [30, 30, 20, 10]],
  [100, [30, 40, 30, 20, 10]],
])('jumps from priority 30 to %i, and back only once', async (target, expected) => {
  for (const priority of [40, 30, 20, 10]) {
    const handler = (_: unknown, { jumpToPriority }: PipelineController) => {
      if (priority === 30) jumpToPriority(target)
      return priority
    }
    actions.register('buy', handler, { priority })
  }
  expect(await actions.dispatch('buy')).toEqual([40, ...expected])
})

it('changes nothing once the dispatch is over', async () => {
  let kept!: PipelineController
  actions.register('buy', (_, controller) => void (kept = controller))
  const results = await actions.dispatch('buy')
  kept.setResult('late')
  expect(results).toEqual([])
})
