import { render } from '@testing-library/react'
import {
  ActionRegister,
  createActionContext,
  createStore,
  usePersistedStore,
  useStoreValue,
} from 'actionscope'
import { replayStressTest, runStressTest } from 'actionscope/stress'
import { Component, startTransition, StrictMode, useEffect, useState, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { deferred, nothing } from '../counter.test-support.ts'

afterEach(() => {
  vi.restoreAllMocks()
  localStorage.clear()
})

const Actions = createActionContext<any>('App')
const actions = { next: nothing }

class Boundary extends Component<{ children: ReactNode }> {
  override state = { hasFailed: false }
  static getDerivedStateFromError = () => ({ hasFailed: true })
  override render = () => (this.state.hasFailed ? null : this.props.children)
}

/** A setup that renders a hook, which gets a store of its own. */
function setupOf(useApp: (seen: any) => void, { Wrapper = StrictMode as any, isDetached = false } = {}) {
  return async () => {
    const seen = createStore('seen', 0)
    const mounted = deferred<ActionRegister<any>>()
    const App = () => (useApp(seen), null)
    function Root() {
      const register = Actions.useActionRegister()
      useEffect(() => mounted.resolve(register), [register])
      return (
        <Wrapper>
          <App />
        </Wrapper>
      )
    }
    const tree = (
      <Actions.Provider>
        <Root />
      </Actions.Provider>
    )
    const root = isDetached ? createRoot(document.createElement('div')) : render(tree)
    if ('render' in root) root.render(tree)
    return { register: await mounted.promise, stores: { seen }, teardown: () => root.unmount() }
  }
}

describe.each([
  ['Testing Library', false],
  ['a detached root', true],
])('with %s', (_, isDetached) => {
  test('a handler sees the React state that the step before left, with no warning', async ({
    onTestFinished,
  }) => {
    if (isDetached) vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
    onTestFinished(() => void vi.unstubAllGlobals())
    const error = vi.spyOn(console, 'error')
    const setup = setupOf(
      function useShop(sold) {
        const [left, setLeft] = useState(3)
        Actions.useActionHandler('next', () => {
          if (left === 0) return
          setLeft(left - 1)
          sold.update((n: number) => n + 1)
        })
      },
      { isDetached },
    )
    const report = await runStressTest({
      setup,
      actions,
      invariants: { stocked: ({ seen }) => seen <= 3 },
      count: 50,
    })
    expect(report.failure).toBeUndefined()
    expect(report.successfulActions).toBe(50)
    expect(error).not.toHaveBeenCalled()
    expect(Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT')).toBe(!isDetached)
  })
})

test.each([0, 3])(
  'transitions and chains of effects end between steps, on a clock that gains %i ms a look',
  async (gain) => {
    const now = performance.now.bind(performance)
    let gained = 0
    vi.spyOn(performance, 'now').mockImplementation(() => now() + (gained += gain))
    const setup = setupOf(function useWizard(seen) {
      const [page, setPage] = useState(0)
      const [shown, setShown] = useState(0)
      const dispatch = Actions.useActionDispatch()
      Actions.useActionHandler('next', () => startTransition(() => setPage(page + 1)))
      Actions.useActionHandler('show', async (next: number) => seen.setValue(await Promise.resolve(next)))
      // oxlint-disable-next-line react/set-state-in-effect -- The chain is what is under test.
      useEffect(() => setShown(page), [page])
      useEffect(() => void dispatch('show', shown), [dispatch, shown])
    })
    const invariants = { short: ({ seen }: any) => seen < 8 }
    const { failure } = await runStressTest({
      setup,
      actions,
      invariants,
      settleTimeout: 1e6,
      shrink: { attempts: 0 },
    })
    expect(failure).toMatchObject({ invariant: 'short', originalSteps: 8 })
  },
)

test('an effect that renders without end is a failure', async () => {
  vi.spyOn(console, 'error').mockImplementation(nothing)
  let now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1))
  const setup = setupOf(function useLoop() {
    const [turns, setTurns] = useState(0)
    Actions.useActionHandler('next', () => setTurns(1))
    // oxlint-disable-next-line react/set-state-in-effect -- The loop is what is under test.
    useEffect(() => setTurns(turns && turns + 1), [turns])
  })
  const { failure } = await runStressTest({ setup, actions, shrink: { attempts: 0 } })
  expect(failure).toMatchObject({ invariant: 'React finishes rendering', originalSteps: 1 })
})

test('a tree that uses none of the hooks is waited for too', async () => {
  const setup = () => {
    const register = new ActionRegister<any>()
    const seen = createStore('seen', 0)
    function Plain() {
      const [page, setPage] = useState(0)
      useEffect(() => register.register('next', () => (setPage(page + 1), seen.setValue(page + 1))), [page])
      return null
    }
    return { register, stores: { seen }, teardown: render(<Plain />).unmount }
  }
  const { failure } = await runStressTest({ setup, actions, invariants: { short: ({ seen }) => seen < 4 } })
  expect(failure).toMatchObject({ steps: { length: 4 }, reproduces: true, isMinimal: true })
})

describe('a render that throws at the second step', () => {
  function useCrash() {
    const [page, setPage] = useState(0)
    Actions.useActionHandler('next', () => setPage(page + 1))
    if (page === 2) throw new Error('No such page')
  }

  test.each([
    [Boundary, { invariant: '"next" keeps its handlers', steps: { length: 3 } }],
    [StrictMode, { invariant: 'no error goes uncaught', error: 'No such page', steps: { length: 2 } }],
  ])('is a failure with failOnError, and is shrunk (%#)', async (Wrapper, expected) => {
    vi.spyOn(console, 'error').mockImplementation(nothing)
    vi.spyOn(console, 'warn').mockImplementation(nothing)
    const { failure } = await runStressTest({
      setup: setupOf(useCrash, { Wrapper }),
      actions,
      failOnError: true,
    })
    expect(failure).toMatchObject({ ...expected, reproduces: true, isMinimal: true })
  })

  test.each([{}, { failOnError: true, allowLostHandlers: true }])(
    'leaves no more successes, with %o',
    async (options) => {
      vi.spyOn(console, 'error').mockImplementation(nothing)
      const report = await runStressTest({
        setup: setupOf(useCrash, { Wrapper: Boundary }),
        actions,
        count: 10,
        ...options,
      })
      expect(report).toMatchObject({ successfulActions: 2, failedActions: 8, lostActions: 8 })
      expect(report.failure).toBeUndefined()
    },
  )
})

test('a persisted store saves nothing during a live run, and saves again after it', async () => {
  let store: any
  function Saved() {
    const saved = usePersistedStore('saved', 0)
    useEffect(() => void (store = saved), [saved])
    Actions.useActionHandler('next', () => saved.update((n) => n + 1))
    return useStoreValue(saved)
  }
  localStorage.setItem('saved', '5')
  const { container } = render(
    <Actions.Provider>
      <Saved />
    </Actions.Provider>,
  )
  const setItem = vi.spyOn(Storage.prototype, 'setItem')
  const options = { actions, invariants: { few: ({ saved }: any) => saved < 8 } }
  const { failure } = await runStressTest(options)
  expect((await replayStressTest(options, failure!.steps)).failure?.steps).toHaveLength(3)
  expect(setItem).not.toHaveBeenCalled()
  expect(container.textContent).toBe('5')
  vi.spyOn(console, 'error').mockImplementation(nothing)
  store.setValue(6)
  expect(localStorage.getItem('saved')).toBe('6')
})

test('an error that React 18 only shows to the page, before a boundary catches it, is not uncaught', async () => {
  const show = () => void dispatchEvent(new ErrorEvent('error', { error: new Error('No such page') }))
  const invokeGuardedCallbackDev = () => show()
  const failureOf = async (handler: () => void) => {
    const setup = setupOf(function useApp() {
      Actions.useActionHandler('next', handler)
    })
    return (await runStressTest({ setup, actions, count: 1, failOnError: true })).failure
  }
  expect(await failureOf(show)).toMatchObject({ invariant: 'no error goes uncaught' })
  expect(await failureOf(invokeGuardedCallbackDev)).toBeUndefined()
})
