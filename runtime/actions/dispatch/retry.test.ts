import { ActionRegister, type PipelineController } from 'actionscope/core'
import { expect, it } from 'vitest'

it.each<[string, (controller: PipelineController<number, number>) => void, number[]]>([
  ['a merged result', (c) => c.mergeResult((_, latest) => latest + 10), [1, 0]],
  ['a result merged with its own', (c) => (c.setResult(5), c.mergeResult(() => 6)), [1, 0]],
  ['a modified payload', (c) => (c.modifyPayload((n) => n + 1), c.modifyPayload((n) => n + 1)), [1, 0]],
  ['a jump', (c) => c.jumpToPriority(-1), [1, 0]],
])('undoes %s of an attempt that is retried', async (_, change, results) => {
  const register = new ActionRegister<{ save: number }>()
  let attempts = 0
  register.register('save', () => 1, { priority: 2 })
  register.register<'save', number>(
    'save',
    (_payload, controller) => {
      if (attempts++ > 0) return
      change(controller)
      throw new Error('flaky')
    },
    { priority: 1, retries: 1 },
  )
  register.register('save', (payload) => payload)

  expect(await register.dispatch('save', 0)).toEqual(results)
})

it('ignores the controller of an attempt that was retried', async () => {
  const register = new ActionRegister()
  let first!: PipelineController
  register.register(
    'save',
    (_, controller) => {
      if (!first) {
        first = controller
        throw new Error('flaky')
      }
      first.setResult('stale')
      first.abort()
      return 'fresh'
    },
    { retries: 1 },
  )

  expect(await register.dispatchWithResult('save')).toMatchObject({ success: true, results: ['fresh'] })
})
