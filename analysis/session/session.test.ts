import { expect, test } from 'vitest'
import { Session } from './session.ts'

test('the panel keeps to its own limits, and counts what it lets go', () => {
  const log = (id: number) =>
    ({ kind: 'log', id, time: id, source: '', level: 2, type: 'system', message: `${id}` }) as const
  for (const [limits, length] of [
    [{ maxEvents: 100, maxBytes: Infinity }, 10],
    [{ maxEvents: Infinity, maxBytes: 300_000 }, 1000],
  ] as const) {
    const session = new Session(limits)
    for (let id = 1; id <= 1000; id++) session.apply([log(id)], length)
    expect(session.logs.length).toBeLessThanOrEqual(100)
    expect(session.logs.length).toBeGreaterThan(90)
    expect(session.logs.length + session.forgotten).toBe(1000)
    expect(session.logs.at(-1)!.message).toBe('1000')
  }
})
