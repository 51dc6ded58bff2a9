import { act, fireEvent, render, renderHook } from '@testing-library/react'
import { ActionRegister, createActionContext, useActionHandler } from 'actionscope'
import { startTransition, StrictMode, Suspense, useEffect, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'

const shop = createActionContext<{ buy: number }>('Shop')

it('handles an action of a given register with the latest function, and afresh when deps change', async () => {
  const actions = new ActionRegister<{ buy: number }>()
  const { result, rerender, unmount } = renderHook(
    ({ answer, dep }) => useActionHandler(actions, 'buy', () => answer, { once: true }, [dep]),
    { initialProps: { answer: 'old', dep: 1 }, wrapper: StrictMode },
  )
  const config = result.current
  rerender({ answer: 'new', dep: 1 })
  expect(result.current).toBe(config)
  expect(await actions.dispatch('buy', 1)).toEqual(['new'])
  expect(actions.hasHandlers('buy')).toBe(false)
  rerender({ answer: 'new', dep: 2 })
  expect(actions.getHandlerCount('buy')).toBe(1)
  unmount()
  expect(actions.hasHandlers('buy')).toBe(false)
})

it('uses the nearest Provider when given no register, and says so when there is none', async () => {
  const useDouble = () => useActionHandler('buy', (count: number) => count * 2, { retries: 1 })
  const { result } = renderHook(() => (useDouble(), shop.useActionDispatch()), { wrapper: shop.Provider })
  expect(await result.current('buy', 2)).toEqual([4])
  expect(() => renderHook(useDouble)).toThrow('must be given a register, or used inside the Provider')
  expect(() => renderHook(() => useActionHandler(null as any, 'buy', () => {}))).toThrow('first argument')
})

it('follows inline metadata and metrics without registering again, but a new signal afresh', async () => {
  const actions = new ActionRegister()
  const [first, second] = [new AbortController(), new AbortController()]
  const { rerender } = renderHook(
    ({ size, signal }) => {
      const metrics = { customMetrics: { size: () => size } }
      useActionHandler(actions, 'buy', () => {}, { metadata: BigInt(size), metrics, signal })
    },
    { initialProps: { size: 1, signal: first.signal } },
  )
  await actions.dispatch('buy')
  rerender({ size: 2, signal: first.signal })
  await actions.dispatch('buy')
  expect(actions.getHandlers('buy')[0]!.metadata).toBe(2n)
  expect(actions.getPerformanceMetrics('buy').handlers[0]!.customMetrics.size!.total).toBe(3)
  first.abort()
  rerender({ size: 2, signal: second.signal })
  expect(actions.getHandlerCount('buy')).toBe(1)
})

it('answers with what is on screen while a transition is suspended, and with the new once it commits', async () => {
  const actions = new ActionRegister<{ buy: number }>()
  let isLoaded = false
  let load!: () => void
  const loading = new Promise<void>((resolve) => (load = resolve))
  let go!: (page: string) => void
  function Page({ page }: { page: string }) {
    shop.useActionHandler('buy', () => page, page === 'old' ? 1 : 2)
    if (page === 'new' && !isLoaded) throw loading
    return page
  }
  function App() {
    const [page, setPage] = useState('old')
    useEffect(() => void (go = setPage), [])
    return (
      <Suspense>
        <Page page={page} />
        <Page page={page} />
      </Suspense>
    )
  }
  const Shop = shop.withProvider(App, { actionRegister: actions })
  const { container } = render(<Shop />, { wrapper: StrictMode })
  await act(async () => startTransition(() => go('new')))
  expect([container.textContent, await actions.dispatch('buy', 1)]).toEqual(['oldold', ['old', 'old']])
  isLoaded = true
  await act(async () => load())
  expect([container.textContent, await actions.dispatch('buy', 1)]).toEqual(['newnew', ['new', 'new']])
})

it('shares nothing between server requests, and handles actions once hydrated', async () => {
  const onRender = vi.fn()
  const Counter = shop.withProvider(() => {
    const [total, setTotal] = useState(0)
    const { dispatch, actionRegister } = shop.useActionContext()
    shop.useActionHandler('buy', (count) => setTotal(total + count))
    onRender(actionRegister)
    return <button onClick={() => void dispatch('buy', 2)}>{total}</button>
  })
  const container = document.createElement('div')
  renderToString(<Counter />)
  container.innerHTML = renderToString(<Counter />)
  const [first, second] = onRender.mock.calls.flat()
  expect(first).not.toBe(second)
  expect([first.hasHandlers('buy'), second.hasHandlers('buy')]).toEqual([false, false])

  const onRecoverableError = vi.fn()
  const root = await act(async () => hydrateRoot(container, <Counter />, { onRecoverableError }))
  fireEvent.click(container.firstElementChild!)
  expect(container.textContent).toBe('2')
  expect(onRecoverableError).not.toHaveBeenCalled()
  act(() => root.unmount())
})
