import { act, render, renderHook } from '@testing-library/react'
import {
  createRefContext,
  createRefsStore,
  RefProvider,
  useContextRef,
  useRefs,
  useRegisterRef,
} from 'actionscope'
import fc from 'fast-check'
import { Activity, memo, useLayoutEffect } from 'react'
import { describe, expect, it, vi } from 'vitest'

const Refs = createRefContext<{ box: any }>('Page')
const Store = createRefsStore<any>('Page')

function useNamedRef() {
  return Refs.useRefHandler('box').setRef
}

/** It drops what `setRef` returns, as React 18 does. */
function useWrappedRef() {
  const { setRef } = Refs.useRefHandler('box')
  return (element: unknown) => {
    setRef(element)
  }
}

function useNamedReader() {
  const handle = Refs.useRefHandler('box')
  return () => handle.target
}

function useStoreReader() {
  const store = Store.useStore()
  return () => store.get('box')
}

function useContextReader() {
  const refs = useRefs()
  return () => refs[0]?.current
}

const useStoreRef = () => useRegisterRef(Store.useStore(), 'box', { isDefer: false })
const useNothing = () => undefined

describe.each<[string, any, any, any, any]>([
  ['a handle each', Refs.Provider, useNamedReader, useNothing, useNamedRef],
  ['a handle each, in an inline function', Refs.Provider, useNamedReader, useNothing, useWrappedRef],
  ['one handle', Refs.Provider, useNamedReader, useNamedRef, useNothing],
  ['one key of a ref store', Store.Provider, useStoreReader, useNothing, useStoreRef],
  ['one context ref', RefProvider, useContextReader, useContextRef, useNothing],
])('elements with %s', (_, wrapper, useReader, useSharedRef, useOwnRef) => {
  it('leave the ref to one that is shown, however they mount, hide and unmount', () => {
    const onRead = vi.fn()
    const Box = memo(function Box({ id, sharedRef }: any) {
      const ownRef = useOwnRef()
      return <p id={id} ref={sharedRef ?? ownRef} />
    })
    function Page({ modes }: any) {
      const sharedRef = useSharedRef()
      const read = useReader()
      useLayoutEffect(() => void onRead(read))
      return Object.entries<any>(modes).map(([id, mode]) => (
        <Activity key={id} mode={mode}>
          <Box id={id} sharedRef={sharedRef} />
        </Activity>
      ))
    }
    const mode = fc.constantFrom('visible', 'hidden')
    const steps = fc.array(fc.record({ a: mode, b: mode, c: mode }, { requiredKeys: [] }), { maxLength: 6 })
    fc.assert(
      fc.property(steps, fc.boolean(), (pages, reactStrictMode) => {
        const view = render(<Page modes={{}} />, { wrapper, reactStrictMode })
        for (const modes of pages) {
          view.rerender(<Page modes={modes} />)
          const shown = Object.entries(modes).flatMap(([id, each]) => (each === 'visible' ? [id] : []))
          expect(onRead.mock.lastCall![0]()?.id).toBeOneOf(shown.length > 0 ? shown : [undefined])
        }
        view.unmount()
      }),
      { seed: 14, numRuns: 40 },
    )
  })
})

describe('targets that are set by hand', () => {
  function mount() {
    const cleanup = vi.fn()
    const { Provider, useRefHandler } = createRefContext<{ job: object }>('Page', { job: { cleanup } })
    const useThree = () => [useRefHandler('job'), useRefHandler('job'), useRefHandler('job')] as const
    return { cleanup, handles: renderHook(useThree, { wrapper: Provider }).result.current }
  }

  it('are not cleared by the handle whose own target they replaced', () => {
    const { cleanup, handles } = mount()
    handles[0].setRef({ n: 1 })
    handles[1].setRef({ n: 2 })
    handles[0].setRef(null)
    expect([handles[0].target, cleanup.mock.calls]).toEqual([{ n: 2 }, [[{ n: 1 }]]])
  })

  it('do not come back once they were replaced and cleaned up', () => {
    const { handles } = mount()
    handles[0].setRef({ isConnected: true })
    handles[1].setRef({})
    handles[1].setRef(null)
    expect(handles[0].target).toBeNull()
  })

  it.each([0, 2])('are all cleared by the handle that set them, or by one that set none (%i)', (index) => {
    const { handles } = mount()
    handles[0].setRef(document.head)
    handles[0].setRef(document.body)
    handles[index]!.setRef(null)
    expect(handles[0].target).toBeNull()
  })
})

it('keeps the objects and the waits of a Provider that an Activity hides', async () => {
  const onHandle = vi.fn()
  function Page() {
    onHandle(Refs.useRefHandler('box'))
    return null
  }
  const page = (mode: any) => (
    <Activity mode={mode}>
      <Refs.Provider>
        <Page />
      </Refs.Provider>
    </Activity>
  )
  const view = render(page('visible'))
  const handle = onHandle.mock.lastCall![0]
  const wait = handle.waitForMount()
  await act(async () => view.rerender(page('hidden')))
  handle.setRef({ n: 1 })
  expect([await wait, handle.target]).toEqual([{ n: 1 }, { n: 1 }])
  await act(async () => view.unmount())
  expect(handle.target).toBeNull()
})
