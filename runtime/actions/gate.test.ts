import { ActionRegister } from 'actionscope/core'
import { beforeEach, expect, it, vi } from 'vitest'
import { withFakeTime } from './fake-time.test-support.ts'

let actions: ActionRegister<Record<string, any>>
let ran: unknown[]

withFakeTime()
beforeEach(() => {
  actions = new ActionRegister({ name: 'Shop' })
  ran = []
})

it('debounces one handler to the last payload, holds up no other, and settles the dropped call', async () => {
  actions.register('search', (query) => `found ${query}`, { debounce: 100 })
  actions.register('search', (query) => void ran.push(query))
  const first = actions.dispatchWithResult('search', 'a')
  vi.advanceTimersByTime(99)
  const second = actions.dispatchWithResult('search', 'ab')
  expect(ran).toEqual(['a', 'ab'])
  expect(await first).toMatchObject({ success: true, results: [], execution: { handlersSkipped: 1 } })
  await vi.runAllTimersAsync()
  expect(await second).toMatchObject({ results: ['found ab'], execution: { duration: 100 } })
})

it('throttles one handler to the first call of each interval', () => {
  actions.register('scroll', (top) => void ran.push(top), { throttle: 100 })
  for (const top of [0, 50, 100, 150, 200]) {
    void actions.dispatch('scroll', top)
    vi.advanceTimersByTime(50)
  }
  expect(ran).toEqual([0, 100, 200])
})

it.each<[string, () => unknown]>([
  ['its handler is removed', () => actions.unregister('search', 'find')],
  ['a later handler aborts', () => actions.dispatch('search', 'abort')],
  ['the register is destroyed', () => actions.destroy()],
])('settles a debounced call and clears its timer when %s', async (_, interrupt) => {
  actions.register('search', () => 'found', { id: 'find', debounce: 100 })
  actions.register('search', (query, { abort }) => (query === 'abort' ? abort() : undefined))
  const results = actions.dispatch('search')
  await interrupt()
  expect(await results).toEqual([])
  expect(vi.getTimerCount()).toBe(0)
})
