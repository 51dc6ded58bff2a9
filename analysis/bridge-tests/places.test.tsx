import { act, cleanup, render, renderHook } from '@testing-library/react'
import {
  ActionRegister,
  createActionContext,
  createLogMonitor,
  createRefContext,
  createStore,
  LogLevel,
} from 'actionscope'
import { Activity } from 'react'
import { afterEach, expect, test, vi } from 'vitest'
import { MAX_PLACES_PER_SECOND } from '../../bridge/protocol/places.ts'
import { describeAbsence, describeTurn } from '../answers/actions.ts'
import { describeAuthor } from '../answers/authors.ts'
import { describeLosses, whyNoPlace } from '../answers/losses.ts'
import { TestBridge } from './bridge.test-support.ts'

afterEach(cleanup)

function setUp() {
  const bridge = new TestBridge()
  bridge.openPanel()
  return bridge
}

test('a ref wait and a log entry have their own places in a handler', async () => {
  const bridge = setUp()
  const Refs = createRefContext<{ chart: object }>('Page')
  const chart = renderHook(() => Refs.useRefHandler('chart'), { wrapper: Refs.Provider }).result.current
  const monitor = createLogMonitor()
  const findChart = () => chart.waitForMount()
  const report = () => monitor.addLog({ level: LogLevel.INFO, type: 'system', message: 'Drawing' })
  const register = new ActionRegister<{ draw: void }>()
  register.register('draw', async () => {
    report()
    await findChart()
  })
  const drawn = register.dispatch('draw')
  act(() => chart.setRef({}))
  await drawn
  bridge.flow()
  const { effects } = describeTurn(bridge.dispatches[0]!.turns[0]!, 10).run!
  expect(effects.map(({ verb, place }) => `${verb} ${place?.text}`)).toEqual([
    expect.stringMatching(/^logged report places\.test\.tsx:\d+/),
    expect.stringMatching(/^waited for findChart places\.test\.tsx:\d+/),
  ])
})

test('a handler that Activity hides is a grey row, only for as long as it is hidden', async () => {
  const bridge = setUp()
  const Cart = createActionContext<{ add: void }>('Cart')
  const seen: any = {}
  function Badge() {
    Cart.useActionHandler('add', () => undefined, { id: 'badge' })
    return null
  }
  function Page({ mode }: any) {
    Object.assign(seen, { dispatch: Cart.useActionDispatch() })
    return (
      <Activity mode={mode}>
        <Badge />
      </Activity>
    )
  }
  const { rerender } = render(null, { wrapper: Cart.Provider })
  for (const mode of ['visible', 'hidden', 'visible']) {
    await act(async () => rerender(<Page mode={mode} />))
    await seen.dispatch('add')
    bridge.flow()
  }
  expect(bridge.dispatches.map(({ absences }) => absences.map(describeAbsence))).toMatchObject([
    [],
    [
      {
        handler: 'badge',
        verdict: { tone: 'quiet', text: 'Did not run: its component was hidden' },
        place: { text: expect.stringMatching(/^Badge places\.test\.tsx/) },
      },
    ],
    [],
  ])
})

test('an unmounted handler is a grey row although it never ran', async () => {
  const bridge = setUp()
  const Cart = createActionContext<{ add: void }>('Cart')
  const seen: any = {}
  function Badge() {
    Cart.useActionHandler('add', () => undefined)
    Object.assign(seen, { dispatch: Cart.useActionDispatch() })
    return null
  }
  const { rerender } = render(<Badge />, { wrapper: Cart.Provider })
  await act(async () => rerender(null))
  await seen.dispatch('add')
  bridge.flow()
  expect(bridge.dispatches[0]!.absences.map(describeAbsence)).toMatchObject([
    {
      handler: expect.stringMatching(/^places\.test\.tsx:\d+ /),
      verdict: { text: 'Did not run: its component was unmounted' },
    },
  ])
})

test('a run tells holding the page, before and after an await, from waiting', async () => {
  const bridge = setUp()
  const store = createStore<number>('sum', 0)
  const register = new ActionRegister<{ load: void }>()
  register.register('load', async () => {
    bridge.clock.advance(20)
    await new Promise((resolve) => setImmediate(() => resolve(bridge.clock.advance(300))))
    store.setValue(1)
    bridge.clock.advance(80)
  })
  await register.dispatch('load')
  bridge.flow()
  expect(describeTurn(bridge.dispatches[0]!.turns[0]!, 0).run).toMatchObject({
    timing: 'held the page 100 ms, waited 300 ms',
    holds: [
      { offset: 0, duration: 20 },
      { offset: 320, duration: 80 },
    ],
  })
})

test('above the rate, the panel counts the places that are left out, and each such author says why', () => {
  const bridge = setUp()
  const store = createStore<number>('fast', 0)
  for (let count = 1; count <= MAX_PLACES_PER_SECOND + 3; count++) store.setValue(count)
  bridge.flow(1000)
  const { writes } = bridge.store('fast')
  const reason = 'places are left out above 2,000 events a second'
  expect(describeLosses(bridge.client.apps.current!.connection, 0)).toBe(
    `No file and line for 3 events: ${reason}.`,
  )
  expect(writes.slice(-4, -2).map((write) => whyNoPlace(describeAuthor(write), false, 2))).toEqual([
    undefined,
    `no file and line: ${reason}`,
  ])
})

test('the return from time travel is not charged to the handler whose write ends it', async () => {
  const bridge = setUp()
  const [chart, user] = [createStore<number>('chart', 0), createStore<string>('user', '')]
  chart.setValue(1)
  const redraw = vi.fn(() => bridge.clock.advance(250))
  chart.subscribe(redraw)
  const register = new ActionRegister<{ load: void }>()
  let answer!: () => void
  register.register('load', async () => {
    await new Promise<void>((resolve) => (answer = resolve))
    user.setValue('Ann')
  })
  const done = register.dispatch('load')
  bridge.flow()
  bridge.client.apps.current!.connection.travel.go(bridge.session.timeline[0])
  await vi.waitUntil(() => (bridge.flow(), chart.getValue() === 0))
  answer()
  await done
  bridge.flow()
  expect(redraw).toHaveBeenCalledTimes(2)
  expect(bridge.session.problems.all).toEqual([])
})
