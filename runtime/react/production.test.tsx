import { act, renderHook } from '@testing-library/react'
import {
  ActionRegister,
  createActionContext,
  createRefContext,
  createStore,
  useStoreValue,
} from 'actionscope'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'))
afterEach(() => void vi.unstubAllEnvs())

function dispatchTo(...[handler, config]: [any, any?]): Promise<unknown[]> {
  const actions = new ActionRegister({ name: 'Shop' })
  actions.register('buy', (payload) => handler(payload, actions), config)
  return actions.dispatch('buy')
}

it('runs actions, stores and refs together', async () => {
  const Actions = createActionContext<{ add: number }>('Counter')
  const Refs = createRefContext<{ output: { total: number } }>('Counter')
  const count = createStore('count', { total: 0 })
  const { result } = renderHook(
    () => {
      const output = Refs.useRefHandler('output')
      Actions.useActionHandler('add', (step) => count.update((draft) => void (draft.total += step)), 1)
      Actions.useActionHandler('add', async () => (await output.waitForMount()).total)
      return { output, dispatch: Actions.useActionDispatch(), total: useStoreValue(count).total }
    },
    {
      wrapper: ({ children }) => (
        <Actions.Provider>
          <Refs.Provider>{children}</Refs.Provider>
        </Actions.Provider>
      ),
    },
  )
  await act(async () => {
    const results = result.current.dispatch('add', 2)
    result.current.output.setRef({ total: 7 })
    expect(await results).toEqual([7])
  })
  expect(result.current.total).toBe(2)
})

it('leaves the checks of arguments to development', () => {
  expect(createStore('cart', 0, { tags: 'ui' as any }).getValue()).toBe(0)
})

it('does not retry without end for a count that is NaN', async () => {
  // It succeeds in the end, so that a fault here fails the test and does not hang it.
  const attempt = vi.fn(() => {
    if (attempt.mock.calls.length < 100) throw new Error('Declined')
  })
  const actions = new ActionRegister()
  actions.register('buy', attempt, { retries: NaN })
  await actions.dispatchWithResult('buy', 1, { retryOnError: { maxAttempts: NaN } })
  const Refs = createRefContext<{ chart: object }>('Shop')
  const chart = renderHook(() => Refs.useRefHandler('chart'), { wrapper: Refs.Provider }).result.current
  chart.setRef({})
  await chart.withTarget(attempt, { retries: NaN })
  expect(attempt).toHaveBeenCalledTimes(2)
})

it.each<[string, RegExp, () => unknown]>([
  [
    'a rejected value',
    /"n": the validator/,
    () => createStore('n', 1, { validator: (n) => n > 0 }).setValue(0),
  ],
  [
    'an async validator',
    /"n".*async/,
    () => createStore('n', 1, { validator: (async () => false) as any }).setValue(0),
  ],
  ['an async updater', /"n".*async/, () => createStore<any>('n', 1).update(async () => 2)],
  ['an async condition', /"buy".*async/, () => dispatchTo(() => 1, { condition: async () => false })],
  ['a timeout', /"buy".*timed out/, () => dispatchTo(() => new Promise(() => {}), { timeout: 0 })],
  [
    'runaway recursion',
    /buy → buy/,
    () => dispatchTo((_: unknown, actions: ActionRegister) => actions.dispatch('buy')),
  ],
  [
    'a missing Provider',
    /Provider of "Shop"/,
    () => renderHook(createActionContext('Shop').useActionDispatch),
  ],
])('still names the cause of %s', async (_, message, cause) => {
  await expect(async () => cause()).rejects.toThrow(message)
})
