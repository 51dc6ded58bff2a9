import { createLogMonitor, LogLevel } from 'actionscope/core'
import { expect, it, vi } from 'vitest'
import { watchReports } from '../observer/watch-reports.test-support.ts'

const line = (message: string, level: LogLevel = LogLevel.INFO) =>
  ({ level, type: 'system', message }) as const

it('keeps the newest entries in order, in an array that is stable between changes', () => {
  const { addLog, getLogs, clearLogs } = createLogMonitor({ maxLogs: 3 })
  for (const message of 'abcde') addLog(line(message))
  expect(getLogs().map(({ message }) => message)).toEqual(['c', 'd', 'e'])
  expect(new Set(getLogs().map(({ id }) => id)).size).toBe(3)
  expect(getLogs()).toBe(getLogs())
  clearLogs()
  for (const message of 'fgh') addLog(line(message))
  expect(getLogs().map(({ message }) => message)).toEqual(['f', 'g', 'h'])
})

it('records and reports only what reaches the level', () => {
  const reports = watchReports('levels')
  const monitor = createLogMonitor({ name: 'levels', initialLogLevel: LogLevel.WARN })
  monitor.addLog(line('low'))
  monitor.addLog(line('kept', LogLevel.WARN))
  monitor.setLogLevel(LogLevel.NONE)
  monitor.addLog(line('muted', LogLevel.CRITICAL))
  expect(monitor.getLogs()).toMatchObject([{ message: 'kept' }])
  expect(reports.lines).toEqual([expect.arrayContaining(['attached']), ['logged', monitor.getLogs()[0]]])
})

it('holds details untouched, and shows them to a late observer', () => {
  const details = { toJSON: vi.fn() }
  const monitor = createLogMonitor({ name: 'late' })
  monitor.addLog({ ...line('a'), details })
  const subject: any = watchReports('late').subjects[0]
  expect(subject.entries()[0].details).toBe(details)
  expect(details.toJSON).not.toHaveBeenCalled()
})

it('refuses a bad size or level', () => {
  expect(() => createLogMonitor({ maxLogs: 0 })).toThrow(/maxLogs/)
  expect(() => createLogMonitor({ initialLogLevel: 8 as any })).toThrow(/initialLogLevel must be a LogLevel/)
  expect(() => createLogMonitor().setLogLevel('warn' as any)).toThrow(/LogLevel.*warn/)
})

it('records an entry with a bad level at INFO, and warns of it', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { addLog, getLogs } = createLogMonitor()
  addLog(line('a', 'warn' as any))
  expect(getLogs()).toMatchObject([{ message: 'a', level: LogLevel.INFO }])
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/"warn" is no LogLevel/))
  warn.mockRestore()
})
