import { act, fireEvent, render, screen } from '@testing-library/react'
import {
  EventBus,
  LogLevel,
  LogMonitor,
  type LogMonitorApi,
  LogMonitorProvider,
  useLogMonitor,
} from 'actionscope'
import { StrictMode, useEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, it } from 'vitest'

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
    void act(() => monitor.addLog({ level, type: 'system', message, details }))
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
