import { ActionRegister, type RegistryOptions } from 'actionscope/core'
import { expect, it, vi } from 'vitest'
import { finish, hang, slow, withFakeTime } from '../fake-time.test-support.ts'
import { watchActions } from '../watch-actions.test-support.ts'

withFakeTime()

function shop(registry: RegistryOptions = { useConcurrencyQueue: true }, takes = 10) {
  const actions = new ActionRegister({ name: 'Shop', registry })
  const begin = Date.now()
  const starts: string[] = []
  actions.register('buy', (label) => {
    starts.push(`${String(label)}@${Date.now() - begin}`)
    return slow(takes)()
  })
  return { actions, starts }
}

it.each<[RegistryOptions, string]>([
  [{}, 'a@0 b@0 c@0'],
  [{ useConcurrencyQueue: true }, 'a@0 b@10 c@20'],
  [{ maxConcurrentActions: 2 }, 'a@0 b@0 c@10'],
  [{ useConcurrencyQueue: false, maxConcurrentActions: 2 }, 'a@0 b@0 c@0'],
])('with %o starts dispatches as %s', async (registry, expected) => {
  const { actions, starts } = shop(registry)
  await finish(Promise.all(['a', 'b', 'c'].map((label) => actions.dispatch('buy', label))))
  expect(starts.join(' ')).toBe(expected)
})

it('orders by queuePriority, lets immediate pass, and forgets one that is cancelled', async () => {
  const { lines } = watchActions('Shop')
  const { actions, starts } = shop()
  const aborter = new AbortController()
  void actions.dispatch('buy', 'first')
  void actions.dispatch('buy', 'plain')
  void actions.dispatch('buy', 'cancelled', { signal: aborter.signal, queuePriority: 9 })
  void actions.dispatch('buy', 'urgent', { queuePriority: 5 })
  void actions.dispatch('buy', 'now', { immediate: true })
  aborter.abort()
  expect(actions.dumpState().queued).toBe(2)
  await vi.runAllTimersAsync()
  expect(starts).toEqual(['first@0', 'now@0', 'urgent@10', 'plain@20'])
  expect(lines.filter((line) => line === 'noted queued')).toHaveLength(3)
})

it("is bypassed in a handler's synchronous stretch, and moves on after an error", async () => {
  const { actions, starts } = shop()
  actions.register('checkout', async () => {
    await actions.dispatch('buy', 'nested')
    throw new Error('Declined')
  })
  void actions.dispatchWithResult('checkout')
  await finish(actions.dispatch('buy', 'next'))
  expect(starts).toEqual(['nested@0', 'next@10'])
})

it('warns after 2 s and rejects after 30 s when a handler awaits a dispatch queued behind its own', async () => {
  const { actions } = shop()
  actions.register('checkout', async () => {
    await Promise.resolve()
    await actions.dispatch('buy')
  })
  const outcome = actions.dispatchWithResult('checkout')
  const namesAll = /"buy".*"checkout".*immediate/
  await vi.advanceTimersByTimeAsync(1999)
  expect(console.warn).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(1)
  expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(namesAll))
  const { errors, execution } = await finish(outcome)
  expect(errors[0]!.error.message).toMatch(namesAll)
  expect(execution.duration).toBe(30_000)
})

it('is patient with a long queue that keeps moving', async () => {
  const { actions, starts } = shop({ useConcurrencyQueue: true, queueTimeout: 2500 }, 1500)
  await finish(Promise.all([1, 2, 3, 4, 5].map((label) => actions.dispatch('buy', label))))
  expect(starts.at(-1)).toBe('5@6000')
  expect(console.warn).not.toHaveBeenCalled()
})

it('starts those that wait when it is widened, and none when it is destroyed', async () => {
  const { actions, starts } = shop()
  actions.register('block', hang)
  void actions.dispatch('block')
  void actions.dispatch('block')
  const waiting = actions.dispatchWithResult('buy', 'never')
  actions.configure({ maxConcurrentActions: 2 })
  await vi.advanceTimersByTimeAsync(0)
  expect(actions.dumpState()).toMatchObject({ pending: ['block', 'block', 'buy'], queued: 1 })
  actions.destroy()
  expect(await waiting).toMatchObject({ aborted: true })
  expect(starts).toEqual([])
})
