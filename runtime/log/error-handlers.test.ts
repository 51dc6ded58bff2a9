import { ErrorHandlers, LogLevel } from 'actionscope/core'
import { beforeEach, expect, it, vi } from 'vitest'
import { watchReports } from '../observer/watch-reports.test-support.ts'

const printed = () => vi.mocked(console.error).mock.calls.map((call) => call[1])

beforeEach(() => {
  ErrorHandlers.clear()
  vi.useFakeTimers()
  vi.spyOn(console, 'error').mockImplementation(() => {})
  return () => void vi.useRealTimers().restoreAllMocks()
})

it('logs an error with its context to the console and the observer', () => {
  const { lines } = watchReports('ErrorHandlers')
  const details = { context: { store: 'cart' }, error: new Error('full') }
  ErrorHandlers.store('Not saved', details.context, details.error)
  expect(console.error).toHaveBeenCalledWith('[actionscope]', 'store: Not saved', details)
  expect(lines.at(-1)).toMatchObject(['logged', { level: LogLevel.ERROR, type: 'error', details }])
})

it('folds a burst of repeats, counts them all, and logs again after a pause', () => {
  for (let time = 0; time < 1000; time++) ErrorHandlers.ref('Lost', { time }, new Error('gone'))
  vi.advanceTimersByTime(5000)
  ErrorHandlers.ref('Lost', {}, new Error('gone'))
  expect(printed()).toEqual(
    ['', ' (10 times)', ' (100 times)', ' (1000 times)', ''].map((end) => `ref: Lost${end}`),
  )
  expect(ErrorHandlers.getStatistics()).toMatchObject({
    total: 1001,
    errors: [{ source: 'ref', count: 1001 }],
  })
})

it('tells errors apart by source, message and cause', () => {
  ErrorHandlers.action('Failed', {}, new Error('one'))
  ErrorHandlers.action('Failed', {}, new Error('two'))
  ErrorHandlers.store('Failed', {}, new Error('two'))
  expect(printed()).toHaveLength(3)
  expect(ErrorHandlers.getStatistics().bySource).toEqual({ store: 1, action: 2, ref: 0 })
})

it('remembers the latest 100 distinct errors, and loses no total', () => {
  for (let number = 0; number < 150; number++) ErrorHandlers.action(`Error ${number}`)
  const { total, errors } = ErrorHandlers.getStatistics()
  expect([total, errors.length, errors[0]!.message]).toEqual([150, 100, 'Error 50'])
})

it('takes any value for the message, and keeps it as the error', () => {
  const error = new Error('Full')
  for (const message of [error, undefined, Symbol('odd'), Object.create(null)]) ErrorHandlers.store(message)
  expect(printed()).toEqual([
    'store: Error: Full',
    'store: undefined',
    'store: Symbol(odd)',
    'store: [Unreadable]',
  ])
  expect(vi.mocked(console.error).mock.calls[0]![2].error).toBe(error)
})
