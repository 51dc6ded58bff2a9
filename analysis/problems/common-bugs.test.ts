import { ActionRegister, createStore } from 'actionscope/core'
import { describe, expect, test, vi } from 'vitest'
import { preview } from '../../bridge/values/preview.ts'
import { slowVerdict } from '../answers/handlers.ts'
import { describeProblem, evidenceOf } from '../answers/problems.ts'
import { TestBridge } from '../bridge-tests/bridge.test-support.ts'

function setUp(bridge = new TestBridge()) {
  bridge.openPanel()
  const answers = () => {
    bridge.flow(1000)
    return bridge.session.problems.all.map((problem) => describeProblem(bridge.session, problem))
  }
  const found = () => answers().map(({ verdict }) => verdict.text)
  return { bridge, register: new ActionRegister<any>({ name: 'App' }), answers, found }
}

function gate() {
  let open!: () => void
  return { opened: new Promise<void>((resolve) => (open = resolve)), open }
}

describe('an older run that ends last', () => {
  async function race(
    initial: unknown,
    write: (store: any, payload: any) => void,
    payloads: unknown[],
    cancelPrevious = false,
  ) {
    const world = setUp()
    const store = createStore('result', initial)
    const gates = [gate(), gate()]
    let started = 0
    world.register.register(
      'load',
      async function load(payload, { signal }) {
        await gates[started++]!.opened
        if (!signal.aborted) write(store, payload)
      },
      { cancelPrevious },
    )
    const [older, newer] = payloads.map((payload) => world.register.dispatch('load', payload))
    gates[1]!.open()
    await newer
    gates[0]!.open()
    await older
    return world
  }
  const set = (store: any, payload: unknown) => store.setValue(payload)

  test('is a stale result, with both payloads, its place and the cure', async () => {
    const answers = (await race('', set, ['a', 'b'])).answers()
    expect(answers).toMatchObject([
      { verdict: { text: 'Stale result' }, fix: expect.stringContaining('cancelPrevious') },
    ])
    expect(answers[0]!.summary).toMatch(/^load › load for .a. overwrote result, written for the newer .b.$/)
    expect(answers[0]!.places[0]!.place.text).toContain('common-bugs.test.ts:')
    expect(JSON.parse(JSON.stringify(answers))).toEqual(answers)
  })

  test.each<[string, unknown, (store: any, payload: any) => void, unknown[], string]>([
    ['a price', 0, set, [10, 25], 'Stale result'],
    ['a list', [], set, [['x', 'y'], ['z']], 'Stale result'],
    [
      'a field, in an update',
      { user: null },
      (s, name) => s.update((d: any) => void (d.user = { name })),
      ['a', 'b'],
      'Stale result',
    ],
    ['a wider search', [], set, [['aa', 'ab', 'ac'], ['ab']], 'Possible stale result'],
  ])('is found for %s', async (_, initial, write, payloads, title) => {
    expect((await race(initial, write, payloads)).found()).toEqual([title])
  })

  test.each<[string, unknown, (store: any, payload: any) => void]>([
    ['appends', [], (s, n) => s.update((l: number[]) => void l.push(n))],
    ['appends a page', [], (s, n) => s.setValue([...s.getValue(), n, n + 1])],
    ['prepends to a capped list', [1, 2], (s, n) => s.update((l: number[]) => [n, ...l].slice(0, 2))],
    [
      'appends and notes the last',
      { all: [], last: '' },
      (s, n) => s.update((d: any) => ({ all: [...d.all, n], last: `${n}` })),
    ],
    ['appends text', '', (s, n) => s.update((text: string) => text + n)],
    ['removes its own item', [10, 20, 30], (s, n) => s.update((l: number[]) => l.filter((x) => x !== n))],
    ['counts', 0, (s, n) => s.update((sum: number) => sum + n)],
    ['counts after a read', 0, (s, n) => s.setValue(s.getValue() + n)],
    ['writes another path', {}, (s, n) => s.update((d: any) => void (d[n] = 'done'))],
    ['notes the time', 0, (s, n) => s.setValue(1_700_000_000_000 + n)],
  ])('raises nothing when it %s', async (_, initial, write) => {
    expect((await race(initial, write, [10, 20])).found()).toEqual([])
  })

  test.each([[[3, 0, 1]], [[3, 1, 0]], [[2, 3, 0, 1]]])(
    'is found for each run that answers after the newest, in the order %j',
    async (order) => {
      const { bridge, register, answers } = setUp()
      const store = createStore<string>('city', '')
      const typed = ['R', 'Ro', 'Rom', 'Rome']
      const gates = typed.map(gate)
      register.register('search', async (city: string) => {
        await gates[typed.indexOf(city)]!.opened
        store.setValue(city)
      })
      const searches = typed.map((city) => register.dispatch('search', city))
      for (const index of order) {
        gates[index]!.open()
        await searches[index]
      }
      expect(answers()[0]!.summary).toMatch(
        new RegExp(
          `^search › common-bugs.test.ts:\\d+ for "${store.getValue()}" overwrote city, .* newer "Rome"$`,
        ),
      )
      expect(bridge.dispatches.map((each) => bridge.session.problems.of(each).length)).toEqual([1, 1, 0, 0])
    },
  )

  test('raises nothing for an equal payload', async () => {
    const texts = ['first', 'second']
    expect((await race('', (store) => store.setValue(texts.pop()), ['a', 'a'])).found()).toEqual([])
  })

  test('raises nothing with cancelPrevious', async () => {
    expect((await race('', set, ['a', 'b'], true)).found()).toEqual([])
  })
})

describe('an update that ends with the same value', () => {
  class Line {
    count = 0
    tags: string[] = []
    token = 'old secret'
    _cache = 0
  }

  test('shows what it changed in an instance, and the live value', () => {
    const { bridge, answers } = setUp()
    const store = createStore('lines', [new Line()])
    bridge.flow()
    store.update((lines) => void (lines[0]!.count += 1))
    expect(answers()).toMatchObject([
      {
        summary: 'lines[0].count was changed in place, so no listener was called',
        live: { preview: expect.stringContaining('count: 1') },
      },
    ])
    expect(bridge.store('lines').writes).toMatchObject([{ changes: [{ before: 0, after: 1 }] }])
    expect(preview((bridge.valueOf('lines') as any).items[0])).toContain('count: 1')
  })

  test('is found in a list that an instance holds, by a panel that opens later', () => {
    const bridge = new TestBridge()
    const store = createStore('line', new Line())
    store.update((line) => void line.tags.push('new'))
    expect(setUp(bridge).answers()[0]!.summary).toMatch(/^line.tags\[0\] was changed/)
  })

  test('keeps a redacted field hidden', () => {
    const { bridge, found } = setUp(new TestBridge({}, (key) => key === 'token' || key === 'vault'))
    const store = createStore('secrets', { line: new Line(), vault: new Line() })
    store.update(({ line, vault }) => void (line.token = vault.tags[0] = 'new secret'))
    expect(found()).toEqual(['Changed in place'])
    expect(bridge.posted.join()).not.toMatch(/(old|new) secret/)
  })

  test('raises nothing for no change, a cache, an emitter, or what changed by itself', () => {
    const { found } = setUp()
    const [line, socket] = [new Line(), Object.assign(new EventTarget(), { sent: 0 })]
    const store = createStore('quiet', { line, socket })
    line.count++
    store.update(() => undefined)
    store.update((draft) => void (draft.line.count = 1))
    store.update((draft) => void (draft.line._cache += 1))
    store.update((draft) => void (draft.socket.sent += 1))
    expect(found()).toEqual([])
  })

  test('is compared only up to a bound', () => {
    const { found } = setUp()
    const store = createStore(
      'many',
      Array.from({ length: 5000 }, () => new Line()),
    )
    store.update((lines) => void (lines[4999]!.count += 1))
    expect(found()).toEqual([])
    store.update((lines) => void (lines[100]!.count += 1))
    expect(found()).toEqual(['Changed in place'])
  })
})

describe('a handler that is gone at its turn', () => {
  test.each([
    [false, ['Handler removed']],
    [true, []],
  ])('if registered again is %s, raises %j', async (isBack, expected) => {
    vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    const { register, found } = setUp()
    const add = () => register.register('save', () => undefined, { id: 'post' })
    const remove = add()
    register.register(
      'save',
      () => {
        remove()
        if (isBack) add()
      },
      { priority: 1 },
    )
    await register.dispatch('save')
    expect(found()).toEqual(expected)
  })

  test('names the handler that was running when it went', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    const { register, answers } = setUp()
    const remove = register.register('save', () => undefined, { id: 'post' })
    register.register('save', () => undefined, { id: 'check', priority: 3 })
    register.register('save', () => Promise.resolve().then(remove), { id: 'close', priority: 2 })
    register.register('save', () => undefined, { id: 'log', priority: 1 })
    await register.dispatch('save')
    const [answer] = answers()
    expect(answer!.summary).toBe('save › post was removed before its turn, while close was running')
    expect(answer!.places.at(-1)!.label).toBe('Earlier handler at')
  })

  test('raises nothing if it has once, and has run', async () => {
    const { register, found, bridge } = setUp()
    register.register('save', () => Promise.resolve(), { priority: 1 })
    register.register('save', () => undefined, { once: true })
    await Promise.all([register.dispatch('save'), register.dispatch('save')])
    expect(found()).toEqual([])
    expect(bridge.dispatches[1]!.turns[1]).toMatchObject({ reason: 'removed' })
  })
})

test('after an await, slow is the run that held the page, and not the one that waited for it', async () => {
  const { bridge, register, answers } = setUp()
  const store = createStore('report', 0)
  register.register('build', async function build() {
    await Promise.resolve()
    const last = store.getValue()
    bridge.flow(300)
    store.setValue(last + 1)
  })
  register.register('open', async function open() {
    await Promise.resolve()
    await register.dispatch('build')
    store.setValue(5)
  })
  await register.dispatch('open')
  expect(answers().map(({ summary }) => summary)).toEqual([
    'build › build held the page for 300 ms after an await',
  ])
  const { problems, subjects } = bridge.session
  expect(
    subjects
      .all('handler')
      .slice(-2)
      .map((each) => slowVerdict(problems, each)?.text),
  ).toEqual(['Possibly slow', undefined])
})

describe('a lost update', () => {
  test.each([
    [
      [1, 2],
      /^add › add for 2 overwrote sum, just written by its run for 1\. It read at \S+:\d+ and wrote at \S+:\d+\.$/,
    ],
    [
      [1, 1],
      /^The later run of add › add tried to write sum, but the earlier run had just written the same value\./,
    ],
  ])('tells the runs for %j apart', async (amounts, summary) => {
    const { register, answers } = setUp()
    const store = createStore('sum', 0)
    register.register('add', async function add(amount: number) {
      const read = store.getValue()
      await Promise.resolve()
      store.setValue(read + amount)
    })
    await Promise.all(amounts.map((amount) => register.dispatch('add', amount)))
    expect(answers()[0]!.summary).toMatch(summary)
  })

  test('that was ignored as equal gives the value', async () => {
    const { bridge, register } = setUp()
    const store = createStore('sum', 0)
    register.register('add', async () => {
      const read = store.getValue()
      await Promise.resolve()
      store.setValue(read + 10)
    })
    await Promise.all([register.dispatch('add'), register.dispatch('add')])
    store.setValue(99)
    bridge.flow()
    const { session } = bridge
    expect(evidenceOf(session, session.problems.all[0]!.latest)[1]).toMatchObject({ sameValue: '10' })
  })

  test('across a nested dispatch gets advice with no await in it', async () => {
    const { register, answers } = setUp()
    const store = createStore('sum', 0)
    register.register('inner', () => store.setValue(5))
    register.register('outer', () => {
      const read = store.getValue()
      void register.dispatch('inner')
      store.setValue(read + 1)
    })
    await register.dispatch('outer')
    expect(answers()[0]!.fix).toMatch(/after the last `dispatch`/)
  })
})

describe('a pattern from the docs raises nothing', () => {
  test('a queue of runs that read, wait and write', async () => {
    const { found } = setUp()
    const account = new ActionRegister<{ withdraw: number }>({
      registry: { useConcurrencyQueue: true, strictQueue: true },
    })
    const balance = createStore('balance', 100)
    account.register('withdraw', async (amount) => {
      const read = balance.getValue()
      await Promise.resolve()
      balance.setValue(read - amount)
    })
    await Promise.all([account.dispatch('withdraw', 10), account.dispatch('withdraw', 20)])
    expect([balance.getValue(), found()]).toEqual([70, []])
  })

  test('overlapping runs that set a status, and end in order', async () => {
    const { register, found } = setUp()
    const status = createStore<string>('status', '')
    register.register('load', async (name: string) => {
      status.setValue(`Loading ${name}`)
      await Promise.resolve()
      status.setValue(`Loaded ${name}`)
    })
    await Promise.all([register.dispatch('load', 'a'), register.dispatch('load', 'b')])
    expect([status.getValue(), found()]).toEqual(['Loaded b', []])
  })
})
