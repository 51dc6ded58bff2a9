import { ActionRegister, createStore } from 'actionscope/core'
import {
  connectDevtools,
  exportRecording,
  inspectStore,
  startRecording,
  type Recording,
} from 'actionscope/devtools'
import { readFileSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createStore as createZustand } from 'zustand'

declare const gc: () => void

function start(options?: any): Recording {
  const recording = startRecording(options)
  onTestFinished(recording.stop)
  return recording
}

async function read(recording: Recording, kind: string): Promise<any[]> {
  return JSON.parse(await recording.export()).entries.filter((entry: any) => entry.kind === kind)
}

const payloads = async (recording: Recording) =>
  (await read(recording, 'dispatch')).map(({ payload }) => payload)

function createSender() {
  const register = new ActionRegister<{ send: unknown }>()
  register.register('send', (payload) => payload)
  return (payload: unknown) => register.dispatch('send', payload)
}

test('recordings overlap, and each holds what happened from its start to its stop', async () => {
  const send = createSender()
  const first = start()
  await send(1)
  const second = start({ name: 'Second' })
  await send(2)
  first.stop()
  first.stop()
  await send(3)
  second.stop()
  await send(4)
  expect([await payloads(first), await payloads(second)]).toEqual([
    [1, 2],
    [2, 3],
  ])
  expect(await read(second, 'snapshot-end')).toEqual([{ kind: 'snapshot-end', missed: 0 }])
  expect(JSON.parse(await second.export()).app).toEqual({ name: 'Second', url: '' })
  expect(exportRecording).toThrow('nothing is being recorded')
})

test('a recording has limits of its own, and counts what it dropped', async () => {
  onTestFinished(connectDevtools({ maxEvents: 1 }))
  const [send, long, short] = [createSender(), start(), start({ maxEvents: 2 })]
  for (const payload of [1, 2, 3]) await send(payload)
  expect([await payloads(long), await payloads(short)]).toEqual([
    [1, 2, 3],
    [2, 3],
  ])
  expect(await read(short, 'snapshot-end')).toMatchObject([{ missed: 1 }])
})

test('a place is the line of the test’s own file, also after the stop', async () => {
  const recording = start()
  const count = createStore('placed', 0)
  count.setValue(41)
  recording.stop()
  const [write] = await read(recording, 'write')
  const { frames } = (await read(recording, 'stack')).find(({ id }) => id === write.stack)
  const { file, line, mapping } = frames.find(({ isFolded }: any) => !isFolded)
  expect([file, mapping]).toEqual(['bridge/recording.test.ts', 'mapped'])
  expect(readFileSync(file, 'utf8').split('\n')[line - 1]).toBe('  count.setValue(41)')
})

test('fake timers neither count the recorder’s timers nor hold up an export', async () => {
  vi.useFakeTimers({ now: 0 })
  onTestFinished(() => void vi.useRealTimers())
  const recording = start()
  await createSender()(1)
  expect(vi.getTimerCount()).toBe(0)
  expect((await read(recording, 'dispatch'))[0].time).toBeGreaterThan(1e12)
})

test('it takes no value from a test’s mock of the clock', async () => {
  const [send, payload] = [createSender(), Array.from({ length: 5000 }, (_, id) => ({ id }))]
  const now = vi.spyOn(performance, 'now')
  onTestFinished(() => now.mockRestore())
  await send(payload)
  const unobserved = now.mock.calls.length
  start()
  now.mockClear()
  await send(payload)
  expect(now.mock.calls).toHaveLength(unobserved)
})

test('it masks unless told not to', async () => {
  const recording = start()
  await createSender()({ password: 'hunter2' })
  expect(await recording.export()).not.toContain('hunter2')
  expect(await recording.export({ mask: false })).toContain('hunter2')
})

test('a rule of redaction from before the start holds, with no page', async () => {
  onTestFinished(connectDevtools({ name: 'Shop', redact: ['iban'] }))
  const recording = start()
  await createSender()({ iban: 'DE89', city: 'Bonn' })
  const text = await recording.export({ mask: false })
  expect(text).toMatch(/"Shop"[^]*Bonn/)
  expect(text).not.toContain('DE89')
})

test.each([
  { redact: ['IBAN'], kept: ['Bonn', 'Ulm', 'Kiel'] },
  { redact: (key: string) => key === 'iban', kept: ['Ulm', 'Kiel'] },
])(
  'a later rule keeps the earlier events and hides what it might name: $redact',
  async ({ redact, kept }) => {
    const [recording, send] = [start(), createSender()]
    const user = createStore('user', { iban: 'DE89', city: 'Ulm' })
    await send({ accounts: [new Map([['iban', 'DE89']])] })
    await send({ city: 'Bonn' })
    user.setValue({ iban: 'DE89 2', city: 'Ulm' })
    connectDevtools({ redact })()
    await send({ iban: 'DE89', city: 'Kiel' })
    const text = await recording.export({ mask: false })
    expect(text).not.toContain('DE89')
    expect(['Bonn', 'Ulm', 'Kiel'].filter((city) => text.includes(city))).toEqual(kept)
    expect(await payloads(recording)).toHaveLength(3)
  },
)

test('inspected stores are recorded, and are subscribed to only meanwhile', async () => {
  const [early, late, removed] = [createZustand(() => 1), createZustand(() => 1), createZustand(() => 1)]
  const unsubscribe = vi.fn()
  const counted = { getState: () => 1, subscribe: vi.fn(() => unsubscribe) }
  onTestFinished(inspectStore(early, { name: 'early' }))
  for (let request = 0; request < 3; request++) onTestFinished(inspectStore(counted, { name: 'counted' }))
  inspectStore(removed, { name: 'removed' })()
  expect(counted.subscribe).not.toHaveBeenCalled()

  const recording = start()
  onTestFinished(inspectStore(late, { name: 'late' }))
  for (const store of [early, late, removed]) store.setState(2)
  recording.stop()
  const names = new Map((await read(recording, 'store')).map(({ id, name }) => [id, name]))
  expect((await read(recording, 'write')).map(({ store }) => names.get(store))).toEqual(['early', 'late'])
  expect([counted.subscribe.mock.calls.length, unsubscribe.mock.calls.length]).toEqual([1, 1])
})

test('what an earlier test left behind gives way to a new store of its name', async () => {
  const [idle, used, alone] = [
    createStore('cart', 'idle'),
    createStore('cart', 'used'),
    createStore('user', 'alone'),
  ]
  const recording = start()
  const fresh = createStore('cart', 'new')
  used.setValue('written')
  const values = (await read(recording, 'store')).map(({ patch }) => patch.to)
  const all = [idle.getValue(), 'used', alone.getValue(), fresh.getValue()]
  expect(all.filter((value) => values.includes(value))).toEqual(['used', 'alone', 'new'])
})

test.each([
  [null, 'startRecording: options must be an object.'],
  [{ max: 1 }, 'startRecording: unknown option "max". The options are name, maxEvents and maxBytes.'],
  [{ maxEvents: 0 }, 'startRecording: maxEvents must be a number of at least 1, but was 0.'],
  [{ redact: [] }, 'startRecording: give redact to connectDevtools().'],
])('startRecording(%o) is refused with its cause', (options: any, message) => {
  expect(() => startRecording(options)).toThrow(message)
})

test.each([
  { nameOf: () => 'session', kept: 1 },
  { nameOf: (request: number) => `session ${request}`, kept: 100 },
])('a server that inspects a store for each request keeps only $kept', async ({ nameOf, kept }) => {
  const stores = Array.from({ length: 300 }, (_, request) => {
    const store = createZustand(() => request)
    inspectStore(store, { name: nameOf(request) })
    return new WeakRef(store)
  })
  await new Promise(setImmediate)
  gc()
  expect(stores.filter((store) => store.deref())).toHaveLength(kept)
})
