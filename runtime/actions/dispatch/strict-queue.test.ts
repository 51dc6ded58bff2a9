import { ActionRegister, createStore } from 'actionscope/core'
import { describe, expect, it, vi } from 'vitest'
import { after, fail, finish, withFakeTime } from '../fake-time.test-support.ts'

withFakeTime()

function counter(strictQueue?: boolean) {
  const queued = new ActionRegister({ name: 'Counter', registry: { useConcurrencyQueue: true, strictQueue } })
  const state = { count: 0 }
  queued.register('add', async () => {
    const { count } = state
    await after(10)
    state.count = count + 1
  })
  return { queued, state }
}

describe.each(['a handler', 'a store listener that a handler set off'])(
  'three increments from %s',
  (from) => {
    it.each([
      [true, 3, 0],
      [undefined, 1, 1],
      [false, 1, 0],
    ])('with strictQueue %s give %i and %i warnings', async (strictQueue, count, warnings) => {
      const { queued, state } = counter(strictQueue)
      const add = () => void queued.dispatch('add')
      const clicks = createStore('clicks', 0)
      clicks.subscribe(add)
      const ui = new ActionRegister()
      ui.register('click', from === 'a handler' ? add : () => clicks.update((n) => n + 1))
      for (let times = 0; times < 3; times++) void ui.dispatch('click')
      await vi.runAllTimersAsync()

      expect(state.count).toBe(count)
      expect(console.warn.mock.calls).toEqual(
        Array(warnings).fill([
          expect.stringMatching(/"add" of "Counter" skipped the busy queue.*strictQueue/),
        ]),
      )
    })
  },
)

it.each([
  ['at once', () => {}],
  ['after waiting for an earlier handler', () => after(5)],
])(
  'lets a dispatch pass that the same register led to, through another that goes on %s',
  async (_, first) => {
    const { queued, state } = counter(true)
    const other = new ActionRegister()
    queued.register('checkout', () => other.dispatch('track'))
    other.register('track', first)
    other.register('track', () => queued.dispatch('add'))
    await finish(queued.dispatch('checkout'))
    expect(state.count).toBe(1)
    expect(console.warn).not.toHaveBeenCalled()
  },
)

it('does not warn while the queue is free, but does of strictQueue without a queue', async () => {
  const { queued } = counter()
  const ui = new ActionRegister()
  ui.register('click', () => queued.dispatch('add'))
  await finish(ui.dispatch('click'))
  expect(console.warn).not.toHaveBeenCalled()
  ui.configure({ strictQueue: true })
  expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('strictQueue needs a queue'))
})

it('makes a retry wait for its place, if its dispatch gave that up for a debounce', async () => {
  const { queued } = counter(true)
  const check = vi.fn().mockImplementationOnce(fail(new Error('Offline')))
  const remove = queued.register('save', () => {}, { debounce: 50 })
  queued.register('save', check)
  void queued.dispatch('save', undefined, { retryOnError: { maxAttempts: 2 } })
  void queued.dispatch('add')
  remove()
  await vi.advanceTimersByTimeAsync(9)
  expect(check).toHaveBeenCalledTimes(1)
  await vi.advanceTimersByTimeAsync(1)
  expect(check).toHaveBeenCalledTimes(2)
})
