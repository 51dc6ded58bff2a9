import { render } from '@testing-library/react'
import { LogLevel, LogMonitorProvider, useActionLogger, useLogMonitor, useLogs } from 'actionscope'
import { useEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

const List = () =>
  useLogs()
    .map(({ message }) => message)
    .join()

it('shows and reports entries without rendering the component that logs', () => {
  const reports = watchReports('App')
  const rendered = vi.fn()
  const error = new Error('declined')
  function Writer() {
    const logger = useActionLogger()
    const monitor = useLogMonitor()
    rendered()
    useEffect(() => {
      logger.logSystem('start')
      logger.logAction('pay', { total: 5 })
      logger.logError('failed', error)
      monitor.addLog({ level: LogLevel.WARN, type: 'middleware', message: 'slow' })
    }, [logger, monitor])
    return null
  }
  const page = () => (
    <LogMonitorProvider name="App" maxLogs={3}>
      <Writer />
      <List />
    </LogMonitorProvider>
  )
  const view = render(page())
  expect(view.container.textContent).toBe('pay,failed,slow')
  expect(rendered).toHaveBeenCalledOnce()
  view.rerender(page())
  view.unmount()
  expect(reports.lines).toMatchObject([
    expect.arrayContaining(['attached']),
    ['logged', { type: 'system', level: LogLevel.INFO }],
    ['logged', { type: 'action', details: { total: 5 } }],
    ['logged', { type: 'error', level: LogLevel.ERROR, details: error }],
    ['logged', { type: 'middleware' }],
    ['detached'],
  ])
})

it('names the missing Provider', () => {
  expect(() => renderToString(<List />)).toThrow(/useLogs.*"LogMonitor"/)
})
