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

describe('waits', () => {
  it('resolve once every named ref is mounted', async () => {
    const { chart, map, waitFor } = mount()
    const both = waitFor('chart', 'map')
    await vi.advanceTimersByTimeAsync(60_000)
    chart.setRef({ n: 1 })
    map.setRef({ n: 2 })
    expect(await both).toEqual({ chart: { n: 1 }, map: { n: 2 } })
  })

  it("reject with the ref's name on a timeout, and leave no timer", async () => {
    const { waitFor } = mount({ chart: { name: 'Sales', mountTimeout: 50 }, map: { timeout: 900 } })
    const failure = waitFor('chart', 'map').catch(String)
    await vi.advanceTimersByTimeAsync(50)
    expect(await failure).toMatch(/"chart" \(Sales\).*50 ms/)
    expect(vi.getTimerCount()).toBe(0)
  })

  it('reject when the Provider unmounts, and afterwards', async () => {
    const { chart, view } = mount()
    const pending = chart.waitForMount()
    view.unmount()
    await expect(pending).rejects.toThrow(/"chart".*unmounted/)
    await expect(chart.waitForMount()).rejects.toThrow(/"chart".*unmounted/)
  })

  it('wait anew after an unmount, for the element that mounts next', async () => {
    const Refs = createRefContext<{ box: HTMLElement }>('Page')
    const { result } = renderHook(() => Refs.useRefHandler('box'), { wrapper: Refs.Provider })
    const box = result.current
    const view = render(<p ref={box.setRef} />, { reactStrictMode: true })
    expect((await box.waitForMount()).tagName).toBe('P')
    view.rerender(null)
    expect(box.isMounted).toBe(false)
    const again = box.waitForMount()
    view.rerender(<b ref={box.setRef} />)
    expect((await again).tagName).toBe('B')
  })

  it('tell whether a list of refs is ready', async () => {
    const Refs = createRefContext<Targets>('Page')
    const { result } = renderHook(() => [Refs.useWaitForRefs(['map']), Refs.useRefHandler('map')] as const, {
      wrapper: Refs.Provider,
    })
    const [{ allRefsReady, waitForRefs }, map] = result.current
    act(() => {
      map.setRef({})
    })
    expect([allRefsReady, result.current[0].allRefsReady]).toEqual([false, true])
    expect(result.current[0].waitForRefs).toBe(waitForRefs)
    expect(await waitForRefs()).toEqual({ map: {} })
  })
})

describe('a target that has a `then` method', () => {
  // oxlint-disable-next-line unicorn/no-thenable -- As a paused animation is, or a proxy for a worker.
  const timeline = { then() {} }
  beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))
  afterEach(() => void vi.restoreAllMocks())

  describe.each(['before', 'during'])('and mounts %s the wait', (moment) => {
    function start<Result>(chart: any, wait: () => Result) {
      if (moment === 'before') chart.setRef(timeline)
      const result = wait()
      chart.setRef(timeline)
      return result
    }

    it('is given as it is by withTarget and useWaitForRefs', async () => {
      const { chart, waitFor } = mount()
      const [outcome, targets] = await start(chart, () =>
        Promise.all([chart.withTarget((target) => target === timeline), waitFor('chart')]),
      )
      expect([outcome.result, targets.chart === timeline]).toEqual([true, true])
    })

    it('ends waitForMount at the timeout, with a warning that names the way out', async () => {
      const { chart } = mount({ chart: { timeout: 50 } })
      const failure = start(chart, () => chart.waitForMount().catch(String))
      await vi.advanceTimersByTimeAsync(50)
      expect(await failure).toMatch(/"chart".*did not resolve within 50 ms/)
      expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/"then".*withTarget/))
    })
  })

  it('gives waitForMount its value if it is a promise, and leaves no timer', async () => {
    const { chart } = mount({ chart: { timeout: 50 } })
    chart.setRef(Promise.resolve('loaded'))
    expect([await chart.waitForMount(), vi.getTimerCount()]).toEqual(['loaded', 0])
  })
})

describe('withTarget', () => {
  it('waits for the mount and retries', async () => {
    const { chart } = mount()
    const operation = vi.fn().mockRejectedValueOnce(new Error('first')).mockReturnValue(7)
    const outcome = chart.withTarget(operation, { retries: 1, timeout: 100 })
    await vi.advanceTimersByTimeAsync(30)
    chart.setRef({})
    expect(await outcome).toEqual({ success: true, result: 7, data: 7, duration: 30, timestamp: Date.now() })
    expect(vi.getTimerCount()).toBe(0)
  })

  it('gives the last error when the retries run out', async () => {
    const { chart } = mount()
    chart.setRef({})
    const operation = vi.fn().mockRejectedValue(new Error('boom'))
    expect(await chart.withTarget(operation, { retries: 2 })).toMatchObject({
      success: false,
      error: { message: 'boom' },
    })
    expect(operation).toHaveBeenCalledTimes(3)
  })

  it('spends one timeout on the wait and the operation together', async () => {
    const { chart, map } = mount()
    const outcomes = [chart, map].map((ref) =>
      ref.withTarget(() => new Promise(() => {}), { timeout: 100, retries: 3 }),
    )
    await vi.advanceTimersByTimeAsync(60)
    chart.setRef({})
    await vi.advanceTimersByTimeAsync(40)
    expect((await Promise.all(outcomes)).map(({ error }) => error?.message)).toEqual([
      expect.stringMatching(/"chart".*finish within 100 ms/),
      expect.stringMatching(/"map".*mount within 100 ms/),
    ])
  })

  it('stops at an abort, and reports bad options without rejecting', async () => {
    const { chart } = mount()
    const controller = new AbortController()
    const outcome = chart.withTarget(vi.fn(), { signal: controller.signal })
    controller.abort('left')
    expect((await outcome).error?.message).toBe('left')
    expect((await chart.withTarget(vi.fn(), { timeout: -1 })).error?.message).toMatch(/"chart".*-1/)
    expect((await chart.withTarget(vi.fn(), { retries: -1 })).error?.message).toMatch(/"chart".*retries/)
    expect((await chart.withTarget(null as never, null as never)).error?.message).toMatch(
      /operation.*must be a function/,
    )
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
