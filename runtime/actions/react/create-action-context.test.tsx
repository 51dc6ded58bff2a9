import { act, render, renderHook } from '@testing-library/react'
import { ActionRegister, createActionContext, useActionDispatch, useActionRegister } from 'actionscope'
import { type ReactNode, StrictMode, Suspense, useEffect, useLayoutEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { watchActions } from '../watch-actions.test-support.ts'

interface Actions {
  buy: number
}

const shop = createActionContext<Actions>('Shop')
const never = new Promise<never>(() => {})
let register: ActionRegister<Actions>

function Given({ children }: { children?: ReactNode }) {
  return (
    <StrictMode>
      <shop.Provider actionRegister={register}>{children}</shop.Provider>
    </StrictMode>
  )
}

function Handler({ answer, config }: { answer?: unknown; config?: any }) {
  shop.useActionHandler('buy', () => answer, config)
  return null
}

function Suspends({ now = true }: { now?: boolean }) {
  if (now) throw never
  return null
}

beforeEach(() => {
  register = new ActionRegister({ name: 'Given' })
  vi.spyOn(console, 'warn')
  vi.spyOn(console, 'error')
})

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

it('calls the latest function and condition without registering again', async () => {
  const { lines } = watchActions('Given')
  const view = (answer: number) => (
    <Handler
      answer={answer}
      config={{ id: 'pay', tags: ['money'], condition: (count) => count === answer }}
    />
  )
  render(view(1), { wrapper: Given }).rerender(view(2))
  expect(lines).toEqual(['attached', 'added pay'])
  expect([await register.dispatch('buy', 1), await register.dispatch('buy', 2)]).toEqual([[], [2]])
})

it('takes a number as the priority, follows a change of it, and unregisters on unmount', () => {
  const { rerender, unmount } = render(<Handler config={Infinity} />, { wrapper: Given })
  expect(register.getHandlers('buy')).toMatchObject([{ priority: Infinity }])
  rerender(<Handler config={-Infinity} />)
  expect(register.getHandlers('buy')).toMatchObject([{ priority: -Infinity }])
  unmount()
  expect(register.hasHandlers('buy')).toBe(false)
})

it('does not bring a once handler back on a later render', async () => {
  const { rerender } = render(<Handler answer={1} config={{ once: true }} />, { wrapper: Given })
  expect(await register.dispatch('buy', 1)).toEqual([1])
  rerender(<Handler answer={2} config={{ once: true }} />)
  expect(await register.dispatch('buy', 1)).toEqual([])
})

it.each([
  ['effect', useEffect],
  ['layout effect', useLayoutEffect],
])("lets a child's mount %s reach its parent's handler", (_, useMountEffect) => {
  const handler = vi.fn()
  function Child() {
    const dispatch = shop.useActionDispatch()
    useMountEffect(() => void dispatch('buy', 7), [dispatch])
    return null
  }
  const Parent = shop.withProvider(() => {
    shop.useActionHandler('buy', handler)
    return <Child />
  })
  render(<Parent />)
  expect(handler.mock.calls).toEqual([[7, expect.anything()]])
})

it('hands an id over when its component moves to an earlier place', async () => {
  const view = (place: number) =>
    [0, 1].map((index) => (
      <p key={index}>{index === place && <Handler answer={place} config={{ id: 'pay' }} />}</p>
    ))
  render(view(1), { wrapper: Given }).rerender(view(0))
  expect(await register.dispatch('buy', 1)).toEqual([0])
  expect(console.warn).not.toHaveBeenCalled()
})

it('keeps a handler while Suspense hides it, and removes it if it unmounts there', async () => {
  const view = (now: boolean) => (
    <Suspense>
      <Handler answer="hidden" />
      <Suspends now={now} />
    </Suspense>
  )
  const { rerender } = render(view(false), { wrapper: Given })
  await act(async () => rerender(view(true)))
  expect(await register.dispatch('buy', 1)).toEqual(['hidden'])
  await act(async () => rerender(null))
  expect(register.hasHandlers('buy')).toBe(false)
})

it('keeps the identity of all that its hooks return', () => {
  const { result, rerender } = renderHook(
    () => [
      shop.useActionDispatch(),
      shop.useActionDispatchWithResult(),
      shop.useActionRegister(),
      shop.useActionContext(),
    ],
    { wrapper: shop.Provider },
  )
  const first = result.current
  rerender()
  result.current.forEach((value, index) => expect(value).toBe(first[index]))
})

it('gives each Provider its own configured register, and top-level hooks the nearest', () => {
  const inner = createActionContext({ name: 'Inner' })
  const wrapper = ({ children }: { children: ReactNode }) => (
    <shop.Provider>
      <inner.Provider>{children}</inner.Provider>
    </shop.Provider>
  )
  const useAll = () => ({
    own: shop.useActionRegister(),
    nearest: useActionRegister(),
    isInnerDispatch: useActionDispatch() === inner.useActionDispatch(),
  })
  const { own, nearest, isInnerDispatch } = renderHook(useAll, { wrapper }).result.current
  expect([own.getName(), nearest.getName(), isInnerDispatch]).toEqual(['Shop', 'Inner', true])
  expect(renderHook(useAll, { wrapper }).result.current.own).not.toBe(own)
})

it('names the context when a hook has no Provider', () => {
  expect(() => renderToString(<Handler />)).toThrow(
    'useActionHandler must be used inside the Provider of "Shop"',
  )
})

it('cancels with abortAll only what that hook has in flight, and still heeds a signal', async () => {
  register.register('buy', (count) => (count > 0 ? never : 'done'))
  const hook = renderHook(() => shop.useActionDispatchWithResult(), { wrapper: Given }).result.current
  const aborter = new AbortController()
  const signalled = hook.dispatchWithResult('buy', 1, { signal: aborter.signal })
  const pending = hook.dispatch('buy', 1)
  const other = register.dispatchWithResult('buy', 1)
  aborter.abort('Left')
  hook.abortAll()
  expect(await signalled).toMatchObject({ aborted: true, abortReason: 'Left' })
  expect(await pending).toEqual([])
  expect(await hook.dispatch('buy', 0)).toEqual(['done'])
  register.destroy()
  expect((await other).abortReason).toContain('destroyed')
})

it('settles what is pending when the Provider unmounts, but leaves a given register alone', async () => {
  vi.useFakeTimers()
  const { result, unmount } = renderHook(() => shop.useActionRegister(), { wrapper: shop.Provider })
  result.current.register('buy', () => {}, { debounce: 100 })
  const account = result.current.dispatchWithResult('buy', 1)
  unmount()
  expect(await account).toMatchObject({ aborted: true })
  register.register('buy', () => {})
  render(<Given />).unmount()
  expect(register.hasHandlers('buy')).toBe(true)
})

it('shows an observer one register and one handler under StrictMode, named after the component', () => {
  const { lines, subjects } = watchActions('Shop')
  const { unmount } = render(
    <shop.Provider>
      <Handler />
    </shop.Provider>,
    { wrapper: StrictMode },
  )
  expect(String(subjects[0]!.handlers()[0]!.source())).toContain('answer')
  unmount()
  expect(lines).toEqual(['attached', 'added Handler#1', 'removed Handler#1', 'detached'])
  expect(console.error).not.toHaveBeenCalled()
})

it('shows an observer nothing of a render that is thrown away or made on a server', async () => {
  const { lines } = watchActions('Shop')
  const view = (now: boolean) => (
    <Suspense>
      <shop.Provider>
        <Handler />
        <Suspends now={now} />
      </shop.Provider>
    </Suspense>
  )
  await act(async () => render(view(true)))
  renderToString(view(false))
  expect(lines).toEqual([])
})
