import { act, fireEvent, render, screen } from '@testing-library/react'
import {
  EventBus,
  LogLevel,
  LogMonitor,
  type LogMonitorApi,
  LogMonitorProvider,
  useActionLogger,
  useLogMonitor,
} from 'actionscope'
import { Activity, StrictMode, useEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, describe, expect, it, vi } from 'vitest'

function setUp() {
  let monitor: LogMonitorApi
  function Grab() {
    const own = useLogMonitor()
    useEffect(() => void (monitor = own), [own])
    return null
  }
  render(
    <StrictMode>
      <LogMonitorProvider>
        <Grab />
        <LogMonitor label="Activity" />
      </LogMonitorProvider>
    </StrictMode>,
  )
  return (message: string, level: LogLevel = LogLevel.INFO, details?: unknown) =>
    act(() => monitor.addLog({ level, type: 'system', message, details }))
}

const messages = () => screen.queryAllByRole('listitem').map((row) => row.querySelector('span')!.textContent)

it('lists entries as text, filters them by text and level, and clears them', () => {
  const log = setUp()
  log('<b>Saved</b>')
  log('Not saved', LogLevel.ERROR)
  log('Offline', LogLevel.WARN)
  expect(messages()).toEqual(['<b>Saved</b>', 'Not saved', 'Offline'])
  fireEvent.change(screen.getByRole('searchbox', { name: 'Filter entries' }), { target: { value: 'SAVED' } })
  expect(messages()).toEqual(['<b>Saved</b>', 'Not saved'])
  const level = screen.getByRole('combobox', { name: 'Lowest level' })
  fireEvent.change(level, { target: { value: LogLevel.ERROR } })
  expect(messages()).toEqual(['Not saved'])
  fireEvent.change(level, { target: { value: LogLevel.CRITICAL } })
  expect(screen.getByRole('log').textContent).toBe('No entry matches.')
  fireEvent.click(screen.getByRole('button', { name: 'Clear' }))
  expect(screen.getByRole('region', { name: 'Activity' }).textContent).toContain('No entries.')
})

it('unfolds cyclic, huge and odd details', () => {
  const details: any = { big: 1n, nan: NaN, rows: Array.from({ length: 1e5 }, (_, id) => ({ id })) }
  details.self = details
  setUp()('Odd', LogLevel.INFO, details)
  const fold = screen.getByRole<HTMLDetailsElement>('group')
  expect(fold.textContent).toBe('Details')
  fold.open = true
  fireEvent(fold, new Event('toggle'))
  expect(fold.textContent).toMatch(/"big": "1".*"nan": "NaN".*"…".*"self": "\[Circular\]"/s)
  expect(fold.textContent.length).toBeLessThan(5000)
})

function mountWith(options: object = {}) {
  const onRender = vi.fn()
  function Grab() {
    onRender({ ...useLogMonitor(), ...useActionLogger() })
    return null
  }
  const page = (mode: any) => (
    <Activity mode={mode}>
      <LogMonitorProvider {...options}>
        <Grab />
        <LogMonitor />
      </LogMonitorProvider>
    </Activity>
  )
  const view = render(page('visible'))
  return { ...onRender.mock.lastCall![0], setMode: (mode: string) => view.rerender(page(mode)) }
}

afterEach(() => void vi.unstubAllEnvs().restoreAllMocks())

describe.each(['development', 'production'])('in %s', (mode) => {
  it('shows a message that is no string as text, and keeps it as the details', () => {
    vi.stubEnv('NODE_ENV', mode)
    const { logError, getLogs } = mountWith()
    const error = new TypeError('Failed to fetch')
    const revoked = Proxy.revocable({}, {})
    revoked.revoke()
    const values = [error, undefined, null, 404, Symbol('odd'), Object.create(null), revoked.proxy]
    act(() => values.forEach((value) => logError(value)))
    expect(messages().join()).toBe(
      'TypeError: Failed to fetch,undefined,null,404,Symbol(odd),[Unreadable],[Unreadable]',
    )
    expect(getLogs()[0].details).toBe(error)
  })

  it('shows an entry of any shape', () => {
    vi.stubEnv('NODE_ENV', mode)
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { addLog } = mountWith()
    const entries = [undefined, null, { message: 'a' }, { message: 'b', type: {}, level: Symbol('odd') }]
    act(() => entries.forEach((entry) => addLog(entry)))
    expect(messages()).toEqual(['undefined', 'undefined', 'a', 'b'])
  })
})

describe('with a long log', () => {
  function fill(maxLogs: number) {
    const log = mountWith({ maxLogs })
    act(() => {
      for (let n = 1; n <= maxLogs; n++) log.logSystem(`entry ${n}.`)
    })
    return log
  }
  const drawn = () => Array.from(document.querySelectorAll('li span'), (span) => span.textContent)

  it('reads and draws only the newest entries for a new one', () => {
    const { logSystem, getLogs } = fill(10_000)
    const readOld = vi.fn()
    for (const entry of getLogs().slice(0, -200)) Object.defineProperty(entry, 'level', { get: readOld })
    act(() => void logSystem('newest'))
    expect([drawn().length, drawn().at(-1), readOld.mock.calls.length]).toEqual([100, 'newest', 0])
  })

  it('reaches every older entry, by the button and by the filter', () => {
    fill(250)
    fireEvent.change(screen.getByLabelText('Filter entries'), { target: { value: 'entry 7.' } })
    expect(drawn()).toEqual(['entry 7.'])
    fireEvent.change(screen.getByLabelText('Filter entries'), { target: { value: '' } })
    fireEvent.click(screen.getByText('Show older entries'))
    expect([drawn().length, drawn()[0]]).toEqual([200, 'entry 51.'])
    fireEvent.click(screen.getByText('Show older entries'))
    expect([drawn().length, screen.queryByText('Show older entries')]).toEqual([250, null])
  })
})

it('goes on recording while an Activity hides it, and shows those entries afterwards', () => {
  const { logSystem, setMode } = mountWith()
  act(() => void logSystem('before'))
  setMode('hidden')
  logSystem('hidden')
  setMode('visible')
  expect(messages()).toEqual(['before', 'hidden'])
})

it('renders on a server', () => {
  expect(
    renderToString(
      <LogMonitorProvider>
        <LogMonitor />
      </LogMonitorProvider>,
    ),
  ).toContain('No entries.')
})

it('leaves only summaries of nodes, React events and elements in the history of a bus', () => {
  const bus = new EventBus()
  render(
    <button id="pay" onClick={(event) => bus.emit('clicked', [event, event.target, <p key="p" />])}>
      Pay
    </button>,
  )
  fireEvent.click(screen.getByRole('button'))
  expect(bus.getHistory()[0]!.data).toEqual(['[MouseEvent click]', '<button#pay>', '[React element]'])
})
