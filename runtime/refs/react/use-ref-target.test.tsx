import { act, render, renderHook } from '@testing-library/react'
import { createRefContext, useRefTarget } from 'actionscope'
import { Activity, memo } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'

const Refs = createRefContext<{ box: HTMLElement }>('Page')
const options = { wrapper: Refs.Provider, reactStrictMode: true }

function Box({ id }: { id: string }) {
  const { setRef } = Refs.useRefHandler('box')
  return <p id={id} ref={setRef} />
}

const nameOf = (element: HTMLElement | null) => element?.id ?? 'none'

const Child = memo(function Child({ handle }: any) {
  return <i>{nameOf(useRefTarget(handle))}</i>
})

function Reader() {
  const handle = Refs.useRefHandler('box')
  const box = useRefTarget(handle)
  return (
    <div>
      <i>{box && <b>shown</b>}</i>
      {['row'].map((key) => (
        <i key={key}>{box?.id}</i>
      ))}
      <i>{nameOf(box)}</i>
      <Child handle={handle} />
    </div>
  )
}

const texts = (view: any) => Array.from(view.container.querySelectorAll('i'), (item: any) => item.textContent)
const reader = <Reader key="reader" />

it('follows a mount, a replacement and an unmount behind &&, in map(), in a helper and in a memoised child', () => {
  const view = render([reader, <Box key="a" id="a" />], options)
  expect(texts(view)).toEqual(['shown', 'a', 'a', 'a'])
  view.rerender([reader, <Box key="b" id="b" />])
  expect(texts(view)).toEqual(['shown', 'b', 'b', 'b'])
  view.rerender([reader])
  expect(texts(view)).toEqual(['', '', 'none', 'none'])
})

it('has no target while an Activity hides it, and catches up when its own component is shown', () => {
  const page = (boxMode: any, readerMode: any, id: string) => (
    <>
      <Activity mode={readerMode}>{reader}</Activity>
      <Activity mode={boxMode}>
        <Box key={id} id={id} />
      </Activity>
    </>
  )
  const view = render(page('visible', 'visible', 'a'), options)
  view.rerender(page('hidden', 'visible', 'a'))
  expect(texts(view)).toEqual(['', '', 'none', 'none'])
  view.rerender(page('visible', 'hidden', 'b'))
  view.rerender(page('visible', 'visible', 'b'))
  expect(texts(view)).toEqual(['shown', 'b', 'b', 'b'])
})

it('does not loop in the component whose inline ref sets the target', () => {
  function Inline() {
    const handle = Refs.useRefHandler('box')
    const box = useRefTarget(handle)
    return <p ref={(element) => handle.setRef(element)}>{box?.tagName}</p>
  }
  expect(render(<Inline />, options).container.textContent).toBe('P')
})

it('renders only the component that calls it, and keeps no unmounted target', async () => {
  const onRender = vi.fn()
  // It passes the target to nothing, or the compiler's own cache would keep it.
  const Flag = memo(function Flag({ handle }: any) {
    return useRefTarget(handle) ? 'mounted' : 'none'
  })
  function Owner() {
    const handle = Refs.useRefHandler('box')
    onRender(handle)
    return <Flag handle={handle} />
  }
  const view = render(<Owner />, { wrapper: Refs.Provider })
  const { setRef } = onRender.mock.lastCall![0]
  const weak = new WeakRef({ id: 'chart' })
  act(() => void setRef(weak.deref()))
  expect([view.container.textContent, onRender.mock.calls.length]).toEqual(['mounted', 1])
  act(() => void setRef(null))
  await new Promise(setImmediate)
  gc!()
  expect(weak.deref()).toBeUndefined()
})

it('is null on a server, and refuses what is no handle', () => {
  expect(renderToString(<Refs.Provider>{reader}</Refs.Provider>)).toContain('<i>none</i>')
  expect(() => renderHook(() => useRefTarget({ current: null } as any))).toThrow(
    /a handle from useRefHandler/,
  )
})
