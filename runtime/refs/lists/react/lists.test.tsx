import { act, fireEvent, render, renderHook } from '@testing-library/react'
import {
  createOrderedValues,
  makeDomProvider,
  makeListProvider,
  RefProvider,
  useContextRef,
  useRefs,
  useRefsStore,
  useRegisterRef,
} from 'actionscope'
import { lazy, memo, Suspense, useLayoutEffect, useRef, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, describe, expect, it, vi } from 'vitest'

const strict = { reactStrictMode: true }
afterEach(() => void vi.restoreAllMocks())

describe('makeListProvider', () => {
  const [Provider, useItem, useList] = makeListProvider<any>('Layers')
  const Item = memo(function Item({ value, children }: any) {
    useItem(value)
    return children
  })
  const Reader = () => useList().join('')

  it('puts children first, and gives onChange a copy of each new list', () => {
    const onChange = vi.fn((list) => list.reverse())
    const page = (last: string) => (
      <Provider onChange={onChange}>
        <Reader />
        <Item value="b">
          <Item value="a" />
        </Item>
        <Item value={last} />
      </Provider>
    )
    const view = render(page('c'), strict)
    view.rerender(page('c'))
    view.rerender(page('d'))
    expect([view.container.textContent, onChange.mock.calls.length]).toEqual(['abd', 2])
  })

  it('does not take two commits in a row for one', () => {
    function Late({ value, isDue, onDue }: any) {
      useItem(value)
      useLayoutEffect(() => {
        if (isDue) onDue()
      }, [isDue, onDue])
      return null
    }
    function Second({ onDue }: any) {
      const [isDue, setIsDue] = useState(false)
      return (
        <button onClick={() => setIsDue(true)}>
          <Late value="b" isDue={isDue} onDue={onDue} />
        </button>
      )
    }
    const MemoisedSecond = memo(Second)
    function Pair() {
      const [first, setFirst] = useState('a')
      const [onDue] = useState(() => () => setFirst('A'))
      return [<Item key="a" value={first} />, <MemoisedSecond key="b" onDue={onDue} />]
    }
    const view = render(
      <Provider>
        <Reader />
        <Pair />
      </Provider>,
    )
    fireEvent.click(view.getByRole('button'))
    expect(view.container.textContent).toBe('Ab')
  })

  it('leaves out what Suspense hides, and puts it back in its place', async () => {
    let load: any
    const Slow = lazy(() => new Promise<any>((resolve) => (load = resolve)))
    const page = (extra: any) => (
      <Provider>
        <Reader />
        <Suspense>
          <Item value="a" />
          {extra}
        </Suspense>
        <Item value="b" />
      </Provider>
    )
    const view = render(page(null), strict)
    view.rerender(page(<Slow />))
    expect(view.container.textContent).toBe('b')
    await act(async () => load({ default: () => null }))
    expect(view.container.textContent).toBe('ab')
  })

  it('warns of a value that is new in every render, and does not loop', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { result } = renderHook(() => [useItem({ n: 1 }), useList()], { wrapper: Provider, ...strict })
    expect(result.current).toEqual([0, [{ n: 1 }]])
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/"Layers".*Memoise/)]])
  })

  it('is empty on a server, and names itself when its Provider is missing', () => {
    const page = (
      <Provider>
        <Item value="a" />
        <Reader />
      </Provider>
    )
    expect(renderToString(page)).toBe('')
    expect(() => renderToString(<Reader />)).toThrow(/useList.*"Layers"/)
  })
})

describe('makeDomProvider', () => {
  const [Provider, useOption, useOptions] = makeDomProvider<string>()

  it('puts an item with no element last, until its element appears under parentRef', async () => {
    function Folded({ target }: any) {
      const [isOpen, setIsOpen] = useState(false)
      return <button onClick={() => setIsOpen(true)}>{isOpen && <i ref={target} />}</button>
    }
    function Option({ value }: any) {
      const ref = useRef(null)
      useOption(ref, value)
      return value === 'a' ? <Folded target={ref} /> : <i ref={ref} />
    }
    const Reader = () => useOptions().join('')
    function Menu() {
      const ref = useRef(null)
      return (
        <div ref={ref}>
          <Provider parentRef={ref}>
            <Option value="a" />
            <Option value="b" />
            <Reader />
          </Provider>
        </div>
      )
    }
    const view = render(<Menu />, strict)
    expect(view.container.textContent).toBe('ba')
    await act(async () => view.getByRole('button').click())
    expect(view.container.textContent).toBe('ab')
  })

  it('orders by a ref whose `current` is an accessor', () => {
    const Option = memo(function Option({ value }: any) {
      const ref = useRegisterRef(useRefsStore(), value, { isDefer: false })
      useOption(ref, value)
      return <i ref={ref} />
    })
    const Reader = () => useOptions().join('')
    const page = (values: string[]) => [
      <Reader key="reader" />,
      ...values.map((value) => <Option key={value} value={value} />),
    ]
    const view = render(page(['b']), { wrapper: Provider })
    view.rerender(page(['a', 'b']))
    expect(view.container.textContent).toBe('ab')
  })

  it('refuses an item that gives no ref', () => {
    const useBadly = () => useOption('a' as any, 'a')
    expect(() => renderHook(useBadly, { wrapper: Provider })).toThrow(/must be a ref object/)
  })
})

describe('createOrderedValues', () => {
  it('puts parents first, joins nested Providers, and tells an end from a stranger', () => {
    const Values = createOrderedValues<string>()
    function Item({ value, children }: any) {
      Values.useRegister(value)
      return children
    }
    const wrapper = ({ children }: any) => (
      <Values.Provider>
        <Item value="a">
          <Values.Provider>
            <Item value="b" />
          </Values.Provider>
        </Item>
        <Item value="c" />
        {children}
      </Values.Provider>
    )
    const { useValueBefore: useBefore } = Values
    const useAll = () => [useBefore('a'), useBefore('b'), useBefore('c'), useBefore('z')]
    expect(renderHook(useAll, { wrapper, ...strict }).result.current).toEqual([null, 'a', 'b', undefined])
  })
})

describe('context refs', () => {
  it('carry their kind and latest metadata, and an inline ref or metadata changes nothing', () => {
    const seen = vi.fn()
    function Form({ hasError }: any) {
      const setInput = useContextRef('input', { hasError })
      const setButton = useContextRef('plain')
      seen(useRefs(), useRefs('input'))
      return [
        <input key="i" ref={(input) => setInput(input)} />,
        <button key="b" ref={setButton}>
          Send
        </button>,
      ]
    }
    const view = render(<Form hasError={false} />, { wrapper: RefProvider, ...strict })
    const [all, inputs] = seen.mock.lastCall!
    expect(all).toEqual([
      { current: view.getByRole('textbox'), type: 'input', meta: { hasError: false } },
      { current: view.getByRole('button'), type: undefined, meta: 'plain' },
    ])
    view.rerender(<Form hasError={false} />)
    expect(seen.mock.lastCall![1]).toBe(inputs)
    view.rerender(<Form hasError />)
    expect(seen.mock.lastCall![1].map(({ meta }: any) => meta)).toEqual([{ hasError: true }])
  })

  it('take any object, and drop it with the component that set it', () => {
    const chart = {}
    function Chart() {
      const setRef = useContextRef()
      useLayoutEffect(() => setRef(chart), [setRef])
      return null
    }
    const Reader = () => useRefs().filter(({ current }) => current === chart).length
    const view = render([<Reader key="r" />, <Chart key="c" />], { wrapper: RefProvider, ...strict })
    expect(view.container.textContent).toBe('1')
    view.rerender([<Reader key="r" />])
    expect(view.container.textContent).toBe('0')
  })
})
