import { act, render, renderHook } from '@testing-library/react'
import {
  createStore,
  shallowEqual,
  useAsyncComputedStore,
  useComputedStoreInstance,
  useStoreValue,
} from 'actionscope'
import { Activity, memo, StrictMode } from 'react'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

describe('useComputedStoreInstance', () => {
  it.each([
    ['visible', 1],
    ['hidden', 0],
  ] as const)('reports a compute that throws for its props only while shown: %s', (mode, reports) => {
    vi.useFakeTimers()
    const error = vi.spyOn(console, 'error').mockReturnValue()
    const items = createStore<any>('items', { a: { n: 1 } })
    function Row() {
      useComputedStoreInstance([items], ([byId]) => byId.a.n)
      return null
    }
    const view = (now: typeof mode) => (
      <Activity mode={now}>
        <Row />
      </Activity>
    )
    render(view('visible')).rerender(view(mode))
    items.setValue({})
    vi.runAllTimers()
    expect(error).toHaveBeenCalledTimes(reports)
  })

  it('gives one read-only store that follows its sources until the component unmounts', () => {
    const reports = watchReports('total')
    const [price, quantity] = [createStore('price', 2), createStore('quantity', 3)]
    const { result, rerender, unmount } = renderHook(
      () => useComputedStoreInstance([price, quantity], ([p, q]) => p * q, { name: 'total' }),
      { wrapper: StrictMode },
    )
    const total = result.current
    const listener = vi.fn()
    total.subscribe(listener)
    quantity.setValue(4)
    rerender()
    expect(result.current).toBe(total)
    expect(listener).toHaveBeenCalledOnce()
    expect(() => total.setValue(0)).toThrow(/"total" is computed/)
    expect(() => total.update(() => 0)).toThrow(/"total" is computed/)
    unmount()
    expect(reports.lines).toEqual([
      ['attached'],
      ['storeSubscribed'],
      ['storeWritten', 8, 'set'],
      ['storeNotifying'],
      ['detached'],
    ])
    expect(reports.subjects).toMatchObject([{ restore: undefined }])
    expect([total.getValue(), price.getListenerCount()]).toEqual([8, 0])
  })

  it('is never stale, even for a listener that was there first', () => {
    const count = createStore('count', 1)
    const seen: number[] = []
    count.subscribe(() => seen.push(result.current.getValue()))
    const { result } = renderHook(() => useComputedStoreInstance([count], ([n]) => n * 2))
    count.setValue(2)
    expect(seen).toEqual([4])
  })

  it('keeps a value that its equality function accepts', () => {
    const count = createStore('count', 1)
    const { result } = renderHook(() =>
      useComputedStoreInstance([count], ([n]) => [n > 0], { equalityFn: shallowEqual }),
    )
    const first = result.current.getValue()
    count.setValue(2)
    expect(result.current.getValue()).toBe(first)
  })

  it('follows the props of an inline function', () => {
    const count = createStore('count', 2)
    const { result, rerender } = renderHook(
      (factor) => useStoreValue(useComputedStoreInstance([count], ([n]) => ({ n: n * factor }))),
      { initialProps: 1, wrapper: StrictMode },
    )
    rerender(5)
    expect(result.current).toEqual({ n: 10 })
  })

  it('follows a prop that changes together with the store, and reports nothing', () => {
    vi.useFakeTimers()
    const reported = vi.spyOn(console, 'error').mockImplementation(() => {})
    const items = createStore<Record<string, { n: number }>>('items', { a: { n: 1 } })
    const Child = memo(({ store }: { store: any }) => <b>{useStoreValue<number>(store)}</b>)
    function Item({ id }: { id: string }) {
      const n = useComputedStoreInstance([items], ([all]) => all[id]!.n)
      return (
        <>
          {useStoreValue(n)}
          <Child store={n} />
        </>
      )
    }
    const { container, rerender } = render(<Item id="a" />, { wrapper: StrictMode })
    act(() => (items.setValue({ b: { n: 2 } }), rerender(<Item id="b" />)))
    expect(container.textContent).toBe('22')
    act(() => {
      items.setValue({ c: { n: 3 } })
    })
    rerender(<Item id="c" />)
    expect(container.textContent).toBe('33')
    act(() => (items.setValue({}), rerender(<i />)))
    vi.runAllTimers()
    expect(reported).not.toHaveBeenCalled()
  })

  it('reports a function that goes on failing, and throws at each read', () => {
    vi.useFakeTimers()
    const reported = vi.spyOn(console, 'error').mockImplementation(() => {})
    const user = createStore<any>('user', { name: 'Ada' })
    const { result } = renderHook(() => useComputedStoreInstance([user], ([{ name }]) => name))
    user.setValue(null)
    vi.runAllTimers()
    expect(reported.mock.calls).toEqual([[expect.stringContaining('"computed"'), expect.any(TypeError)]])
    expect(() => result.current.getValue()).toThrow(TypeError)
    user.setValue({ name: 'Bo' })
    expect(result.current.getValue()).toBe('Bo')
  })

  it.each<[string, (keys: string[]) => any, (value: any) => Iterable<string>]>([
    ['a Map', (keys) => new Map(keys.map((key) => [key, {}])), (map) => map.keys()],
    ['a Set', (keys) => new Set(keys), (set) => set],
    ['an object', (keys) => Object.fromEntries(keys.map((key) => [key, 0])), Object.keys],
  ])('follows a prop that changes only the order of %s', (_, collect, keysOf) => {
    const keys = createStore('keys', ['a', 'b'])
    const { result, rerender } = renderHook(
      (reversed) =>
        useStoreValue(
          useComputedStoreInstance([keys], ([all]) => [collect(reversed ? all.toReversed() : all)]),
        ),
      { initialProps: false },
    )
    rerender(true)
    expect([...keysOf(result.current[0])]).toEqual(['b', 'a'])
  })

  it('does not loop on a result that is never the same twice', async () => {
    const count = createStore('count', 2)
    const { result } = renderHook(() =>
      useStoreValue(useComputedStoreInstance([count], ([n]) => ({ get: () => n }))),
    )
    await act(async () => count.setValue(3))
    expect(result.current.get()).toBe(3)
  })
})

describe('useAsyncComputedStore', () => {
  function createService() {
    const calls: { id: number; signal: AbortSignal; resolve: any; reject: any }[] = []
    const ask = ([id]: [number], signal: AbortSignal) =>
      new Promise((resolve, reject) => calls.push({ id, signal, resolve, reject }))
    return { calls, ask, id: createStore('id', 1) }
  }

  it('never lets a late answer or failure overwrite a newer one', async () => {
    const { calls, ask, id } = createService()
    const onError = vi.fn()
    const { result } = renderHook(() => useAsyncComputedStore([id], ask, { initialValue: null, onError }))
    expect(result.current).toEqual({ value: null, loading: true, error: null })
    await act(async () => id.setValue(2))
    await act(async () => id.setValue(3))
    await act(async () => calls[2]!.resolve('third'))
    await act(async () => (calls[0]!.resolve('first'), calls[1]!.reject(new Error('second'))))
    expect(result.current).toEqual({ value: 'third', loading: false, error: null })
    expect(calls.map((call) => [call.id, call.signal.aborted])).toEqual([
      [1, true],
      [2, true],
      [3, false],
    ])
    expect(onError).not.toHaveBeenCalled()
  })

  it('keeps the last answer through a failure, and recovers, with the function given first', async () => {
    const { calls, ask, id } = createService()
    const onError = vi.fn()
    const error = new Error('down')
    const { result } = renderHook(() => useAsyncComputedStore(ask, [id], { onError }), {
      wrapper: StrictMode,
    })
    await act(async () => calls.at(-1)!.resolve('one'))
    await act(async () => id.setValue(2))
    await act(async () => calls.at(-1)!.reject(error))
    expect(result.current).toEqual({ value: 'one', loading: false, error })
    expect(onError.mock.calls).toEqual([[error]])
    await act(async () => id.setValue(3))
    expect(result.current).toEqual({ value: 'one', loading: true, error: null })
  })

  it('does not run again for a render, and aborts on unmount', () => {
    const { calls, ask, id } = createService()
    const { result, rerender, unmount } = renderHook(() =>
      useAsyncComputedStore([id], (ids, signal) => ask(ids, signal)),
    )
    const first = result.current
    rerender()
    expect(result.current).toBe(first)
    unmount()
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true])
  })

  it('turns whatever is thrown, even synchronously, into an Error', async () => {
    const fail = () => {
      throw 'text'
    }
    const { result } = await act(async () => renderHook(() => useAsyncComputedStore([], fail)))
    expect(result.current.error).toBeInstanceOf(Error)
    expect(result.current.error?.cause).toBe('text')
  })
})
