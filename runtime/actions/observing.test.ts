import { ActionRegister, type ActionHandler, type HandlerConfig } from 'actionscope/core'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { watchActions } from './watch-actions.test-support.ts'

let actions: ActionRegister

beforeEach(() => {
  vi.useFakeTimers()
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  actions = new ActionRegister({ name: 'Shop', registry: { maxHandlers: 8 } })
})

afterEach(() => {
  actions.destroy()
  vi.useRealTimers()
  vi.restoreAllMocks()
})

it('is attached from its first use until destroy, and a late dispatch does not bring it back', () => {
  const { lines } = watchActions('Shop')
  expect(lines).toEqual([])
  void actions.dispatch('buy')
  actions.register('buy', () => {}, { id: 'pay' })
  actions.register('buy', () => {}, { id: 'pay' })
  actions.destroy()
  expect(lines.splice(0)).toEqual([
    'attached',
    'dispatch buy',
    'ended ok',
    'added pay',
    'refused pay duplicate-id',
    'removed pay',
    'detached',
  ])
  void actions.dispatch('buy')
  expect(lines).not.toContain('attached')
})

it('shows a late observer its handlers, and dispatches for it without rejecting', async () => {
  const error = new Error('Declined')
  const pay = () => Promise.reject(error)
  actions.register('buy', pay, { id: 'pay', priority: 3 })
  const subject = watchActions('Shop').subjects[0]!
  expect(subject.handlers()).toMatchObject([{ action: 'buy', id: 'pay', priority: 3 }])
  expect(subject.handlers()[0]!.source()).toBe(pay)
  expect(await subject.dispatch('buy', 1)).toEqual({ status: 'error', error })
})

it.each<[string, ActionHandler, string[]]>([
  ['returns', async () => 2, ['ran a ok 2', 'run b', 'ran b ok', 'ended ok']],
  ['sets a result', (_, c) => c.setResult(2), ['ran a ok 2', 'run b', 'ran b ok', 'ended ok']],
  [
    'modifies the payload',
    (_, c) => c.modifyPayload(() => 0),
    ['modified a 0', 'ran a ok', 'skipped b condition', 'ended ok'],
  ],
  ['aborts', (_, c) => c.abort('No'), ['skipped b abort', 'ran a aborted No', 'ended aborted No']],
  ['ends early', (_, c) => c.return(2), ['skipped b return', 'ran a ok 2', 'ended ok']],
  ['jumps', (_, c) => c.jumpToPriority(-1), ['ran a ok', 'skipped b jump', 'ended ok']],
  ['fails', () => Promise.reject('No'), ['ran a error No', 'skipped b error', 'ended error No']],
  [
    'removes the next',
    () => void actions.unregister('buy', 'b'),
    ['removed b', 'ran a ok', 'skipped b removed', 'ended ok'],
  ],
])('reports a handler that %s', async (_, handler, expected) => {
  actions.register('buy', handler, { id: 'a' })
  actions.register('buy', () => {}, { id: 'b', condition: Boolean })
  const { lines } = watchActions('Shop')
  await actions.dispatchWithResult('buy', 1)
  expect(lines).toEqual(['attached', 'dispatch buy 1', 'run a', ...expected])
})

it('reports gates, the limit and a runaway', async () => {
  const { lines } = watchActions('Shop')
  actions.register('type', () => {}, { id: 'find', debounce: 10 })
  actions.register('type', () => {}, { id: 'track', throttle: 10 })
  for (let count = 0; count < 7; count++) actions.register('type', () => {}, { id: `${count}` })
  actions.register('loop', () => actions.dispatch('loop'))
  void actions.dispatch('type')
  void actions.dispatch('type')
  await actions.dispatchWithResult('loop')
  const expected = ['skipped find debounced', 'skipped track throttled', 'refused 6 limit', 'noted loop']
  expect(lines).toEqual(expect.arrayContaining(expected))
})

it('ends a run once when an error listener destroys the register', async () => {
  actions.register('buy', () => Promise.reject('No'), { id: 'a' })
  actions.onHandlerError(() => actions.destroy())
  const { lines } = watchActions('Shop')
  await actions.dispatchWithResult('buy')
  expect(lines.filter((line) => line.startsWith('ran'))).toEqual(['ran a error No'])
})

it('does the same observed or not, ends all that it starts and leaves no timer', async () => {
  const deeds: ActionHandler[] = [
    () => 1,
    (_, c) => c.abort(),
    (_, c) => c.return(1),
    (_, c) => c.jumpToPriority(1),
    () => Promise.reject(new Error('No')),
    () => new Promise(() => {}),
    () => actions.destroy(),
  ]
  const config = fc.record(
    {
      priority: fc.nat(2),
      blocking: fc.boolean(),
      once: fc.boolean(),
      debounce: fc.constantFrom(0, 5, 50),
      throttle: fc.constantFrom(0, 5),
    },
    { requiredKeys: [] },
  )
  const plans = fc.array(fc.tuple(fc.constantFrom(...deeds), fc.boolean(), config), { maxLength: 6 })

  async function play(plan: [ActionHandler, boolean, HandlerConfig][]) {
    const order: string[] = []
    plan.forEach(([deed, isAsync, settings], index) => {
      const handler: ActionHandler = (payload, controller) => {
        order.push(`handler ${index}`)
        void Promise.resolve().then(() => order.push(`tick ${index}`))
        return isAsync ? Promise.resolve().then(() => deed(payload, controller)) : deed(payload, controller)
      }
      actions.register('buy', handler, { ...settings, id: `${index}` })
    })
    const settled = [1, 2, 3].map((n) => actions.dispatchWithResult('buy').then(() => order.push(`end ${n}`)))
    await vi.advanceTimersByTimeAsync(10)
    actions.destroy()
    expect(vi.getTimerCount()).toBe(0)
    await Promise.all(settled)
    return order
  }

  const property = fc.asyncProperty(plans, async (plan) => {
    const unobserved = await play(plan)
    const { lines, stop } = watchActions('Shop')
    expect(await play(plan)).toEqual(unobserved)
    stop()
    const count = (word: string) => lines.filter((line) => line.startsWith(`${word} `)).length
    expect([count('ran'), count('ended')]).toEqual([count('run'), 3])
    expect(lines.findLast((line) => /^(run|ran|skipped|ended) /.test(line))).toMatch(/^ended/)
  })
  await fc.assert(property, { seed: 1, numRuns: 100 })
})
