import { act, render, renderHook } from '@testing-library/react'
import { createRefContext, type RefDefinitions } from 'actionscope'
import { StrictMode, useEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

type Targets = { chart: object; map: object }

function mount(definitions?: RefDefinitions<Targets>) {
  const Refs = createRefContext<Targets>('Page', definitions)
  const view = renderHook(
    () => ({
      chart: Refs.useRefHandler('chart'),
      map: Refs.useRefHandler('map'),
      waitFor: Refs.useWaitForRefs(),
      getAll: Refs.useGetAllRefs(),
    }),
    { wrapper: Refs.Provider, reactStrictMode: true },
  )
  return { ...view.result.current, view }
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

describe('a handle', () => {
  it('is stable and live', () => {
    const { view, ...first } = mount()
    const target = {}
    first.chart.setRef(target)
    view.rerender()
    for (const [key, value] of Object.entries(view.result.current)) expect(value).toBe(first[key as 'chart'])
    expect([first.chart.isMounted, first.map.isMounted]).toEqual([true, false])
    expect(first.chart.target).toBe(target)
    expect(first.getAll()).toEqual({ chart: target })
    expect(() => first.chart.setRef('#chart' as any)).toThrow(
      /"chart" of "Page".*an element or an object.*"#chart"/,
    )
  })

  it('renders only the components that read it while rendering, even with an inline ref', () => {
    const Refs = createRefContext<{ box: HTMLElement }>('Page')
    const renders = { box: 0, reader: 0 }
    function Box() {
      const box = Refs.useRefHandler('box')
      renders.box++
      useEffect(() => box.target?.focus(), [box])
      return <p ref={box.setRef} />
    }
    function Reader() {
      renders.reader++
      return String(Refs.useRefHandler('box').isMounted)
    }
    function Inline() {
      const box = Refs.useRefHandler('box')
      return <p ref={(element) => box.setRef(element)}>{box.target?.tagName}</p>
    }
    const reader = <Reader />
    const view = render(
      <Refs.Provider>
        {reader}
        <Box />
      </Refs.Provider>,
    )
    expect([view.container.textContent, renders]).toEqual(['true', { box: 1, reader: 2 }])
    view.rerender(
      <Refs.Provider>
        {reader}
        {null}
      </Refs.Provider>,
    )
    expect(view.container.textContent).toBe('false')
    view.rerender(
      <Refs.Provider>
        {reader}
        <Inline />
      </Refs.Provider>,
    )
    expect(view.container.textContent).toBe('trueP')
  })

  it('cleans up each target once: replaced, left behind by the Provider, or set too late', async () => {
    const cleanup = vi.fn()
    const { chart, view } = mount({ chart: { cleanup } })
    chart.setRef({ n: 1 })
    chart.setRef({ n: 2 })
    await act(async () => view.unmount())
    chart.setRef({ n: 3 })
    expect(cleanup.mock.calls.flat()).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }])
    expect(chart.target).toBeNull()
  })

  it("still has its target in a child's clean-up when the Provider unmounts", () => {
    const Refs = createRefContext<{ worker: { terminate(): void } }>('Page')
    const terminate = vi.fn()
    function useWorker() {
      const worker = Refs.useRefHandler('worker')
      useEffect(() => {
        worker.setRef({ terminate })
        return () => worker.target?.terminate()
      }, [worker])
    }
    renderHook(useWorker, { wrapper: Refs.Provider }).unmount()
    expect(terminate).toHaveBeenCalledOnce()
  })

  it('does not keep an unmounted target alive', async () => {
    vi.useRealTimers()
    const { chart } = mount()
    const weak = new WeakRef({})
    chart.setRef(weak.deref()!)
    chart.setRef(null)
    // A WeakRef holds its target until the present task ends.
    await new Promise(setImmediate)
    gc!()
    expect(weak.deref()).toBeUndefined()
  })
})

describe('what an observer is told', () => {
  it('sees a ref once, with its waits and who waits', async () => {
    const reports = watchReports('dialog')
    const Refs = createRefContext<{ dialog: object }>('Page', { dialog: { required: true, timeout: 10 } })
    let dialog: any
    function Opener() {
      const handle = Refs.useRefHandler('dialog')
      useEffect(() => void (dialog = handle), [handle])
      return null
    }
    const page = (
      <StrictMode>
        <Refs.Provider>
          <Opener />
        </Refs.Provider>
      </StrictMode>
    )
    renderToString(page)
    const view = render(page)
    void dialog.withTarget(vi.fn())
    const wait = expect.objectContaining({ waiter: 'Opener' })
    expect((reports.subjects[0] as any).waits()).toEqual([wait])
    await vi.advanceTimersByTimeAsync(10)
    void dialog.waitForMount()
    dialog.setRef({})
    dialog.setRef(null)
    void dialog.withTarget(vi.fn())
    await act(async () => view.unmount())
    expect(reports.subjects).toMatchObject([{ kind: 'ref', context: 'Page', required: true }])
    expect(reports.lines).toEqual([
      expect.arrayContaining(['attached']),
      ['refWaitStarted', wait],
      ['refWaitEnded', wait, 'timeout'],
      ['refWaitStarted', wait],
      ['refChanged'],
      ['refWaitEnded', wait, 'mounted'],
      ['refChanged'],
      ['refWaitStarted', wait],
      ['refWaitEnded', wait, 'cancelled'],
      ['detached'],
    ])
  })

  it('hears the first mount of a ref that has no definition', () => {
    const reports = watchReports('box')
    const Refs = createRefContext('Page')
    const Box = Refs.withProvider(function Box() {
      const { setRef } = Refs.useRefHandler('box')
      return <p ref={setRef} />
    })
    render(<Box />)
    expect(reports.lines).toEqual([expect.arrayContaining(['attached']), ['refChanged']])
  })
})

it.each([{ timeout: -1 }, { cleanup: 'destroy' as never }])(
  'refuses the definition %o at the call',
  (chart) => {
    expect(() => createRefContext('Charts', { chart })).toThrow('Ref "chart" of "Charts"')
  },
)
