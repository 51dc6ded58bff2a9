import { act, render, renderHook } from '@testing-library/react'
import { createRefContext, type RefDefinitions } from 'actionscope'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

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
