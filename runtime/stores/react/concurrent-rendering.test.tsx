import { act, render } from '@testing-library/react'
import * as api from 'actionscope'
import {
  createStore,
  createStoreContext,
  type Store,
  useLocalStore,
  usePersistedStore,
  useStoreValue,
} from 'actionscope'
import { type ReactNode, startTransition, StrictMode, Suspense, useLayoutEffect, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

afterEach(() => localStorage.clear())

/** Suspends its children while it is shut. */
function createGate() {
  let closed: Promise<void> | undefined
  let release = () => {}
  return {
    shut: () => void (closed = new Promise((resolve) => (release = resolve))),
    open: () => act(async () => ((closed = undefined), release())),
    Gate: ({ children }: { children?: ReactNode }) => {
      if (closed) throw closed
      return children
    },
  }
}

async function hydrate(html: string, app: ReactNode) {
  const container = document.createElement('div')
  container.innerHTML = html
  const onRecoverableError = vi.fn()
  const root = await act(async () =>
    hydrateRoot(container, <StrictMode>{app}</StrictMode>, { onRecoverableError }),
  )
  onTestFinished(() => act(async () => root.unmount()))
  return { container, mismatches: onRecoverableError.mock.calls }
}

const Counter = createStoreContext('Counter', { count: 0 })

describe.each<[string, (store: Store<number>) => number]>([
  ['useStoreValue', (store) => api.useStoreValue(store)],
  ['useStoreValues', (store) => api.useStoreValues(store, { n: Number }).n],
  ['useStoreSelector', (store) => api.useStoreSelector(store, (n) => ({ n })).n],
  ['useStorePathSelector', (store) => api.useStorePathSelector(store, [])],
  ['useMultiStoreSelector', (store) => api.useMultiStoreSelector([store], ([n]) => ({ n })).n],
  ['useComputedStore', (store) => api.useComputedStore(store, Number)],
  ['useMultiComputedStore', (store) => api.useMultiComputedStore([store], ([n]) => n)],
  [
    'useComputedStoreInstance',
    (store) => api.useStoreValue(api.useComputedStoreInstance([store], ([n]) => ({ n }))).n,
  ],
])('%s', (_, useCount) => {
  const Count = ({ store }: { store: Store<number> }) => <b>{useCount(store)}</b>

  it('commits no torn screen when the store changes in the middle of a transition', async () => {
    const store = createStore('count', 0)
    const commits: unknown[] = []
    let show = () => {}
    // Stands in for an event that comes while React has yielded between two siblings.
    const Interruption = () => (store.setValue(1), null)
    function Screen() {
      useLayoutEffect(() => void commits.push(document.body.textContent), [])
      return [<Count key="a" store={store} />, <Interruption key="b" />, <Count key="c" store={store} />]
    }
    function App() {
      const [shown, setShown] = useState(false)
      useLayoutEffect(() => void (show = () => setShown(true)), [])
      return shown && <Screen />
    }
    render(<App />)
    await act(async () => startTransition(show))
    expect(commits).toEqual(['11'])
  })

  it('leaves no listener after a render that is thrown away, and catches up afterwards', async () => {
    const store = createStore('count', 0)
    const { Gate, shut, open } = createGate()
    shut()
    const view = await act(async () =>
      render(
        <Suspense>
          <Count store={store} />
          <Gate />
        </Suspense>,
        { wrapper: StrictMode },
      ),
    )
    expect(store.getListenerCount()).toBe(0)
    store.setValue(1)
    await open()
    expect([view.container.textContent, store.getListenerCount()]).toEqual(['1', 1])
  })

  const standalone = createStore('count', 0)
  it.each<[string, () => Store<number>]>([
    ['that stands alone', () => standalone],
    ['of a Provider', () => Counter.useStore('count')],
    ['of a component', () => useLocalStore(0).store],
    ['that is persisted', () => usePersistedStore('count', 0)],
  ])('hydrates late, after a write to a store %s, without a mismatch', async (_, useSource) => {
    const { Gate, shut, open } = createGate()
    const App = Counter.withProvider(function Page() {
      const store = useSource()
      useLayoutEffect(() => store.setValue(7), [store])
      const [boundary] = useState(
        <Suspense>
          <Gate>
            <Count store={store} />
          </Gate>
        </Suspense>,
      )
      return boundary
    })
    const html = renderToString(<App />)
    shut()
    const { container, mismatches } = await hydrate(html, <App />)
    const served = container.querySelector('b')
    expect(served?.textContent).toBe('0')
    await open()
    expect(container.querySelector('b')).toBe(served)
    expect([container.textContent, mismatches]).toEqual(['7', []])
  })
})

it("hydrates from what a render wrote to a Provider's store before the commit", async () => {
  const App = Counter.withProvider(function Seeded() {
    const store = Counter.useStore('count')
    useState(() => store.setValue(3))
    return useStoreValue(store)
  })
  const html = renderToString(<App />)
  const { container, mismatches } = await hydrate(html, <App />)
  expect([html, container.textContent, mismatches]).toEqual(['3', '3', []])
})

it('hydrates a persisted store from its initial value, then shows the stored one', async () => {
  const Theme = () => useStoreValue(usePersistedStore('theme', 'light'))
  localStorage.setItem('theme', '"dark"')
  const { container, mismatches } = await hydrate('light', <Theme />)
  expect([container.textContent, mismatches]).toEqual(['dark', []])
})

it("attaches no hook's store, and computes nothing async, in a render that is thrown away", async () => {
  const reports = watchReports('phantom')
  const compute = vi.fn()
  const { Gate, shut } = createGate()
  function Owner() {
    const stores = [useLocalStore(0, 'phantom').store, usePersistedStore('phantom', 0)]
    api.useComputedStoreInstance(stores, String, { name: 'phantom' })
    api.useAsyncComputedStore(stores, compute)
    return <Gate />
  }
  shut()
  await act(async () => render(<Owner />, { wrapper: Suspense }))
  expect([reports.subjects, compute.mock.calls]).toEqual([[], []])
})
