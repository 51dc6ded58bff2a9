import { ActionRegister, createLogMonitor, createStore, LogLevel } from 'actionscope/core'
import { expect, onTestFinished, test, vi } from 'vitest'
import { preview } from '../../bridge/values/preview.ts'
import type { Cause } from '../session/model.ts'
import { TestBridge } from './bridge.test-support.ts'

function gate() {
  let open!: () => void
  const opened = new Promise<void>((resolve) => (open = resolve))
  return { open, opened }
}

const said = (cause: Cause | undefined) =>
  cause && `${cause.how} ${cause.runs.map((run) => preview(run.dispatch.payload)).join(' or ')}`

function setUp(handler: (name: string, write: (text: string) => void) => unknown) {
  const bridge = new TestBridge()
  const store = createStore('text', '')
  const register = new ActionRegister<{ go: string }>()
  register.register('go', (name) => handler(name, store.setValue))
  const causes = () => {
    bridge.openPanel()
    return Object.fromEntries(
      bridge.store('text').writes.map(({ changes, cause }: any) => [changes[0].after, said(cause)]),
    )
  }
  return { bridge, store, register, causes }
}

test('a write, a log line and a nested dispatch in a synchronous stretch are exact', async () => {
  const monitor = createLogMonitor()
  const { bridge, register, store, causes } = setUp((name, write) => {
    if (name === 'outer') void register.dispatch('go', 'inner')
    write(name)
    monitor.addLog({ level: LogLevel.INFO, type: 'action', message: name })
  })
  await register.dispatch('go', 'outer')
  store.setValue('after')
  expect(causes()).toEqual({ inner: 'exact "inner"', outer: 'exact "outer"', after: undefined })
  expect(bridge.dispatches.map(({ cause }) => said(cause))).toEqual([undefined, 'exact "outer"'])
  expect(bridge.session.logs.map(({ cause }) => said(cause))).toEqual(['exact "inner"', 'exact "outer"'])
})

test('with two runs in flight, work after an await goes to the run that awaits it', async () => {
  const gates: any = { a: gate(), b: gate() }
  const { register, causes } = setUp(async (name, write) => {
    const helper = async (text: string) => {
      await Promise.resolve()
      write(text)
    }
    await gates[name].opened
    write(`${name} direct`)
    await helper(`${name} helper`)
    await Promise.all([helper(`${name} all`), Promise.resolve()])
  })
  const both = [register.dispatch('go', 'a'), register.dispatch('go', 'b')]
  gates.b.open()
  gates.a.open()
  await Promise.all(both)
  const found = Object.entries(causes())
  expect(found).toHaveLength(6)
  for (const [text, cause] of found) expect(cause).toBe(`awaited "${text[0]}"`)
})

test('a callback in a handler’s own code is inferred to its runs, and other work to none', async () => {
  const bridge = new TestBridge()
  const store = createStore('text', '')
  const register = new ActionRegister<{ go: string }>()
  const done = gate()
  const writers: any = {}
  // The test has no script to read, so a function is known by its name.
  register.register('go', function search(name) {
    writers[name] = { search: (text: string) => store.setValue(text) }.search
    return done.opened
  })
  const poll = (text: string) => store.setValue(text)
  const a = register.dispatch('go', 'a')
  writers.a('one in flight')
  poll('a poll')
  const b = register.dispatch('go', 'b')
  writers.a('two in flight')
  done.open()
  await Promise.all([a, b])
  writers.a('none in flight')
  bridge.openPanel()
  expect(bridge.store('text').writes.map(({ cause }) => said(cause))).toEqual([
    'inferred "a"',
    undefined,
    'inferred "a" or "b"',
    undefined,
  ])
})

test('looking for a cause leaves the stack trace limit as it was', async () => {
  // A limit of its own, as an earlier test may have left the wrong one behind.
  const earlier = Error.stackTraceLimit
  const limit = (Error.stackTraceLimit = 7)
  onTestFinished(() => void (Error.stackTraceLimit = earlier))
  const { register } = setUp(async (name, write) => write(await Promise.resolve(name)))
  await register.dispatch('go', 'a')
  expect(Error.stackTraceLimit).toBe(limit)
})

function countTraces(work: () => void) {
  const original = Reflect.get(Error, 'prepareStackTrace')
  const prepare = (Error.prepareStackTrace = vi.fn(() => ''))
  work()
  Error.prepareStackTrace = original
  return prepare.mock.calls.length
}

test('a handler that never ends soon stops costing reads a stack trace, and is forgotten in time', () => {
  const read = (store: any) => countTraces(() => Array.from({ length: 2000 }, () => store.getValue()))
  const { bridge, register, store } = setUp(() => gate().opened)
  void register.dispatch('go', 'a')
  expect([read(store), read(store)]).toEqual([1000, 0])
  expect(countTraces(() => store.setValue('one trace gives the place and the cause'))).toBe(1)
  void register.dispatch('go', 'b')
  bridge.flow(120_000)
  expect(read(store)).toBe(0)
})

test('after its timeout a handler costs reads nothing, and a late write is still traced to it', async () => {
  const { register, store, causes } = setUp(() => undefined)
  const [late, done] = [gate(), gate()]
  const handler = async () => {
    await late.opened
    store.setValue('late')
    done.open()
  }
  register.register('go', handler, { timeout: 1 })
  await register.dispatch('go', 'a').catch(() => undefined)
  expect(countTraces(() => store.getValue())).toBe(0)
  late.open()
  await done.opened
  expect(causes()).toEqual({ late: 'awaited "a"' })
})

test('a read that was not traced does not make a later write look like a lost update', async () => {
  const wait = gate()
  const { bridge, register, store } = setUp(async (name, write) => {
    if (name === 'other') return write(name)
    store.getValue()
    await wait.opened
    write(`${store.getValue()}!`)
  })
  const dispatch = register.dispatch('go', 'a')
  for (let read = 0; read < 1000; read++) store.getValue()
  await register.dispatch('go', 'other')
  wait.open()
  await dispatch
  bridge.openPanel()
  expect(bridge.store('text').writes.map(({ lastSeen }) => lastSeen)).toEqual([undefined, undefined])
})

test('a payload is logged as it was dispatched', async () => {
  const bridge = new TestBridge()
  const register = new ActionRegister<{ go: { n: number } }>()
  register.register('go', (payload) => payload.n++)
  const payload = { n: 1 }
  await register.dispatch('go', payload)
  payload.n = 9
  bridge.openPanel()
  expect(preview(bridge.dispatches[0]!.payload)).toBe('{n: 1}')
})

test('recording changes no order of execution', async () => {
  async function trace() {
    const order: string[] = []
    const register = new ActionRegister<{ go: string }>()
    register.register('go', async (name) => void order.push(`${name} ${await Promise.resolve('async')}`))
    register.register('go', (name) => ({
      // oxlint-disable-next-line unicorn/no-thenable -- A thenable takes another path than a promise.
      then: (done: () => void) => (order.push(`${name} thenable`), done()),
    }))
    register.register('go', (name) => void order.push(`${name} sync`))
    register.register('go', (name) => (name === 'b' ? Promise.reject(new Error(name)) : undefined))
    const dispatches = ['a', 'b'].map((name) =>
      register.dispatch('go', name).then(
        () => order.push(`${name} done`),
        () => order.push(`${name} failed`),
      ),
    )
    for (let tick = 0; tick < 20; tick++) order.push(`tick ${await Promise.resolve(tick)}`)
    await Promise.all(dispatches)
    return order
  }
  const unobserved = await trace()
  const bridge = new TestBridge()
  expect(await trace()).toEqual(unobserved)
  bridge.openPanel()
  expect(bridge.dispatches.map(({ status }) => status)).toEqual(['ok', 'error'])
})
