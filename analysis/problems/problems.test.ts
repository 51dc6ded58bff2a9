import { ActionRegister, createStore } from 'actionscope/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { formatPath } from '../../bridge/values/path.ts'
import { TestBridge } from '../bridge-tests/bridge.test-support.ts'
import { MAX_PROBLEMS } from './problem-list.ts'

function setUp() {
  const bridge = new TestBridge()
  bridge.openPanel()
  const register = new ActionRegister<any>({ name: 'App' })
  const problems = () => {
    bridge.flow(1000)
    return bridge.session.problems.all
  }
  const found = () =>
    problems().map(({ latest, count, certain }) => `${certain ? '' : 'possible '}${latest.kind} ×${count}`)
  return { bridge, register, problems, found }
}

describe('two overlapping runs', () => {
  /** Each reads the store, waits, and then writes. */
  async function overlap<T>(initial: T, ...writers: ((store: any, read: T) => void)[]) {
    const world = setUp()
    const store = createStore('shared', initial)
    world.register.register('write', async (index: number) => {
      const read = store.getValue()
      await Promise.resolve()
      writers[index]!(store, read)
    })
    await Promise.all(writers.map((_, index) => world.register.dispatch('write', index)))
    return world
  }

  test('lose an update when a stale copy undoes another field', async () => {
    const { found, problems } = await overlap(
      { a: 0, b: 0 },
      (store, read) => store.setValue({ ...read, a: 1 }),
      (store, read) => store.setValue({ ...read, b: 1 }),
    )
    expect(found()).toEqual(['lost-update ×1'])
    expect(formatPath((problems()[0]!.latest as any).path)).toBe('a')
  })

  test('have the problem marked on the overwrite and on its dispatch alone', async () => {
    const add = (amount: number) => (store: any, read: number) => store.setValue(read + amount)
    const { bridge, problems } = await overlap(0, add(1), add(2))
    const [problem] = problems()
    const events = [...bridge.dispatches, ...bridge.store('shared').writes]
    expect(events.map((event) => bridge.session.problems.of(event))).toEqual([[], [problem], [], [problem]])
  })

  test('lose an update when each appends to the list that it read', async () => {
    const append = (item: string) => (store: any, read: string[]) => store.setValue([...read, item])
    expect((await overlap(['a'], append('b'), append('c'))).found()).toEqual(['lost-update ×1'])
  })

  test('possibly lose one when both arrive at the same value', async () => {
    const add = (store: any, read: number) => store.setValue(read + 1)
    expect((await overlap(0, add, add)).found()).toEqual(['possible lost-update ×1'])
  })

  test.each<[string, any, (store: any) => void, (store: any) => void]>([
    [
      'update different fields',
      { a: 0, b: 0 },
      (s) => s.update((d: any) => void (d.a += 1)),
      (s) => s.update((d: any) => void (d.b += 1)),
    ],
    [
      'update the latest value',
      0,
      (s) => s.update((n: number) => n + 1),
      (s) => s.update((n: number) => n + 2),
    ],
    ['read again before writing', 0, (s) => s.setValue(1), (s) => s.setValue(s.getValue() + 2)],
    ['raise the same flag', false, (s) => s.setValue(true), (s) => s.setValue(true)],
    [
      'make the same update',
      { a: 0 },
      (s) => s.update((d: any) => void (d.a = 1)),
      (s) => s.update((d: any) => void (d.a = 1)),
    ],
  ])('raise nothing when they %s', async (_, initial, first, second) => {
    expect((await overlap(initial, first, second)).found()).toEqual([])
  })

  test.each<[string[], (store: any, read: number) => void]>([
    [['possible lost-update ×1'], (store, read) => store.setValue(read + 2)],
    [[], (store) => store.setValue(store.getValue() + 2)],
  ])(
    'raise %j beside an unrelated run, where stacks name no awaiter, as in Firefox',
    async (raised, second) => {
      const asInFirefox = vi.spyOn(Error, 'prepareStackTrace').mockImplementation((_, calls) =>
        calls
          .filter((call) => !call.isAsync())
          .map((call) => `${call.getFunctionName() ?? ''}@${call.getFileName()}:${call.getLineNumber()}:1`)
          .join('\n'),
      )
      onTestFinished(() => asInFirefox.mockRestore())
      const { register, found } = setUp()
      const store = createStore('shared', 0)
      register.register('idle', () => new Promise(() => undefined))
      register.register('write', async function save(write: typeof second) {
        const read = store.getValue()
        await Promise.resolve()
        write(store, read)
      })
      void register.dispatch('idle')
      await Promise.all([() => store.setValue(1), second].map((write) => register.dispatch('write', write)))
      expect(found()).toEqual(raised)
    },
  )
})

describe('a loop', () => {
  test('that the runtime breaks off is one problem, with no errors beside it', async () => {
    const { register, found, problems } = setUp()
    register.register('ping', () => register.dispatch('pong'))
    register.register('pong', () => register.dispatch('ping'))
    await expect(register.dispatch('ping')).rejects.toThrow('more than 200 deep')
    expect(found()).toEqual(['loop ×1'])
    expect(problems()[0]!.latest).toMatchObject({ sign: 'recursion', cycle: ['ping', 'pong'] })
  })

  test.each([
    [1, ['loop ×1']],
    [600, []],
  ])('across awaits of %i ms raises %j', async (pause, expected) => {
    const { bridge, register, found } = setUp()
    const { promise, resolve } = deferred()
    register.register('again', async (left: number) => {
      await Promise.resolve()
      bridge.flow(pause)
      if (left > 0) void register.dispatch('again', left - 1)
      else resolve()
    })
    void register.dispatch('again', 205)
    await promise
    expect(found()).toEqual(expected)
  })

  test.each([
    [6, ['possible loop ×1']],
    [16, []],
  ])('through a timer of %i ms raises %j', (interval, expected) => {
    const { bridge, register, found } = setUp()
    register.register('tick', () => undefined)
    for (let time = 0; time < 3200; time += interval) {
      void register.dispatch('tick')
      bridge.flow(interval)
    }
    expect(found()).toEqual(expected)
  })
})

function deferred() {
  let resolve!: () => void
  return { promise: new Promise<void>((settle) => (resolve = settle)), resolve }
}

test('slow is the handler that held the page, not one that waited or that dispatched to it', async () => {
  const { bridge, register, problems } = setUp()
  register.register('inner', () => bridge.flow(300), { id: 'busy' })
  register.register('outer', () => void register.dispatch('inner'))
  const { promise, resolve } = deferred()
  register.register('fetch', () => promise)
  const fetching = register.dispatch('fetch')
  await register.dispatch('outer')
  resolve()
  await fetching
  expect(problems().map(({ latest }: any) => [latest.kind, latest.run.name, latest.blocked])).toEqual([
    ['slow', 'busy', 300],
  ])
})

test('a skipped handler, an abort and a write of the same content raise nothing', async () => {
  const { register, found } = setUp()
  const store = createStore('same', { a: 1 }, { strategy: 'deep' })
  register.register('skip', () => undefined, { condition: () => false })
  register.register('abort', (_, controller) => controller.abort('No'))
  await register.dispatch('skip')
  await register.dispatch('abort')
  store.setValue({ a: 1 })
  expect(found()).toEqual([])
})

test('the list is bounded, says what it left out, and is cleared with the session', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  const { bridge, register, problems } = setUp()
  for (let index = 0; index < 100; index++) void register.dispatch('missing0')
  for (let index = 1; index < MAX_PROBLEMS + 7; index++) void register.dispatch(`missing${index}`)
  expect(problems()).toHaveLength(MAX_PROBLEMS)
  expect(problems()[0]).toMatchObject({ count: 100, findings: { length: 10 } })
  expect(bridge.session.problems.unlisted).toBe(7)
  bridge.session.clear()
  expect(bridge.session.problems).toMatchObject({ all: [], unlisted: 0 })
})
