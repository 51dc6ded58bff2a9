import { createStore, LogLevel } from 'actionscope/core'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { watchReports } from '../observer/watch-reports.test-support.ts'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

describe('what an observer is told', () => {
  it('hears reads, writes before the listeners, and dropped writes', () => {
    const reports = watchReports('told')
    const store = createStore('told', 1, { validator: (n) => n > 0 })
    store.subscribe(() => reports.lines.push(['listener']))
    store.getSnapshot()
    store.getValue()
    store.setValue(2)
    store.update((n) => n + 1)
    store.setValue(3)
    expect(() => store.setValue(0)).toThrow(/validator/)
    expect(reports.lines).toEqual([
      ['attached'],
      ['storeSubscribed'],
      ['storeRead'],
      ['storeWritten', 2, 'set'],
      ['storeNotifying'],
      ['listener'],
      ['storeUpdating'],
      ['storeWritten', 3, 'update'],
      ['storeNotifying'],
      ['listener'],
      ['storeWriteDropped', 3, 'equal'],
      ['storeWriteDropped', 0, 'rejected'],
    ])
  })

  it('finds an earlier store, and restores a value past its checks', () => {
    const about = { description: 'd', tags: ['t'], version: '1', strategy: 'deep' } as const
    const store = createStore('earlier', [1], { ...about, validator: () => false })
    const [subject] = watchReports('earlier').subjects
    expect(subject).toMatchObject({ kind: 'store', ...about })
    const past = [1]
    if (subject?.kind === 'store') subject.restore?.(past)
    expect(store.getValue()).toBe(past)
  })

  it('gets a log line for each write under debug, as does the console', () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {})
    const reports = watchReports('noisy')
    createStore('quiet', 0).setValue(1)
    createStore('noisy', 0, { debug: true, tags: ['ui'] }).setValue(1)
    expect(log).toHaveBeenCalledOnce()
    expect(reports.lines.at(-1)).toMatchObject([
      'logged',
      { level: LogLevel.DEBUG, details: { value: 1, tags: ['ui'] } },
    ])
  })
})
