import { act, cleanup, fireEvent, render, renderHook, screen } from '@testing-library/react'
import {
  ActionRegister,
  createActionContext,
  createStore,
  useComputedStoreInstance,
  usePersistedStore,
  useStoreValue,
} from 'actionscope'
import { connectDevtools, exportRecording, inspectStore } from 'actionscope/devtools'
import { Activity, useEffect, useLayoutEffect } from 'react'
import { flushSync } from 'react-dom'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { createStore as createZustand } from 'zustand/vanilla'
import { nodeHost } from './page/node-host.ts'
import { MAX_PLACES_PER_SECOND, placeOf } from './protocol/places.ts'

beforeEach(() => connectDevtools())
afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
})

function recorded() {
  const { entries } = JSON.parse(exportRecording())
  const all = (kind: string): any[] => entries.filter((entry: any) => entry.kind === kind)
  const functionAt = (id: number) => placeOf(all('stack').find((stack) => stack.id === id).frames)?.function
  return { all, functionAt }
}

test('each write says what set it off, and in which function', async () => {
  const [text, copy] = [createStore<string>('text', ''), createStore<string>('copy', '')]
  const register = new ActionRegister<{ go: void }>()
  register.register('go', function inRun() {
    text.setValue('run')
  })
  const name = createStore('name', '')
  function Pay() {
    useStoreValue(name)
    useEffect(function inEffect() {
      text.setValue('effect')
    }, [])
    copy.setValue('render')
    return (
      <button
        onClick={function inClick() {
          text.setValue('input')
        }}
      >
        <b>Pay</b> now
      </button>
    )
  }
  render(<Pay />)
  fireEvent.click(screen.getByText('Pay'))
  text.subscribe(function inListener() {
    copy.setValue('listener')
  })
  await register.dispatch('go')
  await Promise.resolve().then(function inCallback() {
    copy.setValue('callback')
  })

  const { all, functionAt } = recorded()
  const writes = all('write')
  expect(writes.map(({ stack, startedBy }) => [functionAt(stack), startedBy])).toEqual([
    ['Pay', { kind: 'render', component: 'Pay' }],
    ['inEffect', { kind: 'effect', component: 'Pay' }],
    ['inClick', { kind: 'input' }],
    ['inRun', { kind: 'run' }],
    ['inListener', { kind: 'listener', write: writes[3].id }],
    ['inCallback', { kind: 'callback' }],
  ])
  expect(writes[2].input).toMatchObject({ type: 'click', target: 'button "Pay now"' })
})

// Each frame above the app's makes the trace slower, and pushes one of the app's out of it.
test.each([
  ['dispatch', 'dispatch', 'other'],
  ['dispatchWithResult', 'dispatch', 'other'],
  ['executePipeline', 'dispatch', 'other'],
  ['setValue', 'write', 1],
  ['setValue', 'write-dropped', 0],
  ['update', 'write', () => 1],
])(
  '%s takes the stack of its %s itself, and tells distant callers apart in a handler',
  (method, kind, argument) => {
    const store = createStore<number>('count', 0)
    const register = new ActionRegister<any>()
    const target: any = kind === 'dispatch' ? register : store
    const nest = (depth: number): unknown => (depth > 1 ? nest(depth - 1) : target[method](argument))
    const first = () => nest(12)
    const second = () => nest(12)
    register.register('go', (caller: any) => void caller())
    for (const caller of [first, second, first]) {
      void register.dispatch('go', caller)
      store.update(() => 0)
    }

    const { all } = recorded()
    const stacks = all(kind)
      .filter(({ startedBy }) => startedBy.kind === 'run')
      .map(({ stack }) =>
        all('stack')
          .find(({ id }) => id === stack)
          .frames.map((frame: any) => frame.function),
      )
    expect(stacks.map((names) => names.slice(2, 16))).toEqual(
      ['first', 'second', 'first'].map((caller) => [method, ...Array(12).fill('nest'), caller]),
    )
  },
)

test('a write that other stores pass on keeps its place in a handler', async () => {
  const price = createStore<number>('price', 0)
  const { result } = renderHook(() => {
    useComputedStoreInstance([useComputedStoreInstance([price], ([net]) => net * 2)], ([gross]) => gross + 1)
    return [usePersistedStore('theme', 0), usePersistedStore('theme', 0)]
  })
  const register = new ActionRegister<{ go: void }>()
  register.register('go', function save() {
    price.setValue(1)
    result.current[0]!.setValue(1)
  })
  await act(() => register.dispatch('go'))
  const { all, functionAt } = recorded()
  expect(all('write').map(({ stack }) => functionAt(stack))).toEqual(Array(5).fill('save'))
})

test('of an effect and a handler, the nearer one started a write', async () => {
  const [source, copy] = [createStore<number>('source', 0), createStore<number>('copy', 0)]
  const register = new ActionRegister<{ flush: void; reset: void }>()
  register.register('flush', () => flushSync(() => source.setValue(1)))
  register.register('reset', () => copy.setValue(-1))
  function Mirror() {
    const value = useStoreValue(source)
    useLayoutEffect(() => {
      if (value === 0) return
      copy.setValue(value)
      void register.dispatch('reset')
    }, [value])
    return null
  }
  render(<Mirror />)
  await act(() => register.dispatch('flush'))
  expect(
    recorded()
      .all('write')
      .map(({ startedBy }) => startedBy),
  ).toEqual([{ kind: 'run' }, { kind: 'effect', component: 'Mirror' }, { kind: 'run' }])
})

test('a poll has one stack, and no cause, whether or not the handler that started it is in flight', async () => {
  const store = createStore<number>('count', 0)
  const register = new ActionRegister<{ open: boolean }>()
  let ticks = 0
  const until = (count: number) => vi.waitUntil(() => ticks >= count, { interval: 1, timeout: 5000 })
  register.register('open', async function open(isFirst) {
    if (!isFirst) return await until(6)
    // With no script to read, a function in a handler is known by the handler's name.
    const { open: poll } = {
      open(this: void) {
        store.setValue(++ticks)
        if (ticks < 6) setTimeout(poll)
        if (ticks === 3) void register.dispatch('open', false)
      },
    }
    return setTimeout(poll)
  })
  await register.dispatch('open', true)
  await until(6)
  const writes = recorded().all('write')
  expect(writes.map(({ stack, cause }) => [stack, cause])).toEqual(
    writes.map(() => [writes[0].stack, undefined]),
  )
})

test('a click and its submit are one input, which a run keeps after an await, and the next click is another', async () => {
  const store = createStore<number>('count', 0)
  const register = new ActionRegister<{ pay: void }>()
  register.register('pay', async () => {
    await new Promise((resolve) => setImmediate(resolve))
    store.update((count) => count + 1)
  })
  const pending: Promise<unknown>[] = []
  const pay = () => pending.push(register.dispatch('pay'))
  render(
    <form onSubmit={(event) => (event.preventDefault(), pay())}>
      <button onClick={pay}>Pay</button>
    </form>,
  )
  fireEvent.click(screen.getByText('Pay'))
  fireEvent.click(screen.getByText('Pay'))
  await Promise.all(pending)

  const inputsOf = (kind: string) =>
    recorded()
      .all(kind)
      .map(({ input }) => input.id)
  const [first, , second] = inputsOf('dispatch')
  expect(first).not.toBe(second)
  for (const kind of ['dispatch', 'write']) expect(inputsOf(kind)).toEqual([first, first, second, second])
})

test('an input never holds what was typed', () => {
  const store = createStore<number>('edits', 0)
  render(
    <div onInput={() => store.update((edits) => edits + 1)}>
      <label>
        Note <textarea defaultValue="typed" />
      </label>
      <div contentEditable suppressContentEditableWarning>
        <a href="#note">typed</a>
      </div>
    </div>,
  )
  for (const element of screen.getAllByText('typed')) fireEvent.input(element)
  expect(
    recorded()
      .all('write')
      .map(({ input }) => input.target),
  ).toEqual(['textarea "Note"', 'div'])
})

test('a write to another library’s store, a dropped write, an error and a stale read have their places', async () => {
  const zustand = createZustand(() => ({ count: 0 }))
  const remove = inspectStore(zustand, { name: 'zustand' })
  const store = createStore<number>('total', 0)
  const register = new ActionRegister<{ add: void; reset: void }>()
  const readTotal = () => store.getValue()
  const failToSave = () => {
    throw new Error('offline')
  }
  register.register('reset', function reset() {
    store.setValue(5)
  })
  register.register('add', async function add() {
    zustand.setState({ count: 1 })
    store.setValue(0)
    const total = readTotal()
    await register.dispatch('reset')
    store.setValue(total + 1)
    failToSave()
  })
  await expect(register.dispatch('add')).rejects.toThrow('offline')
  const { all, functionAt } = recorded()
  remove()
  const stacks = [
    all('write')[0].stack,
    all('write-dropped')[0].stack,
    all('write')[2].readStack,
    all('run-end')[1].errorStack,
    all('dispatch-end')[1].errorStack,
  ]
  expect(stacks.map(functionAt)).toEqual(['add', 'add', 'readTotal', 'failToSave', 'failToSave'])
})

test('a handler keeps its id and totals while it is hidden, unmounted, or under a new Provider', async () => {
  const Actions = createActionContext<{ save: void }>()
  const seen: any = {}
  function Editor() {
    Actions.useActionHandler('save', () => undefined)
    Actions.useActionHandler('save', () => undefined, 1)
    return null
  }
  function Page({ mode }: any) {
    Object.assign(seen, { dispatch: Actions.useActionDispatch() })
    return (
      mode && (
        <Activity mode={mode}>
          <Editor />
        </Activity>
      )
    )
  }
  const { rerender } = render(null)
  const show = async (mode?: string, key = 1) => {
    await act(async () =>
      rerender(
        <Actions.Provider key={key}>
          <Page mode={mode} />
        </Actions.Provider>,
      ),
    )
    const handlers = recorded()
      .all('handler')
      .filter(({ action }) => action === 'save')
    await seen.dispatch('save')
    return [...new Map(handlers.map((handler) => [handler.id, handler])).values()]
  }
  const both = (facts: object) => ['0', '1'].map((priority) => ({ ...facts, priority }))

  const first = await show('visible')
  expect(first).toMatchObject(both({ label: 'useActionHandler in Editor', isUnnamed: true }))
  expect(recorded().functionAt(first[0].stack)).toBe('Editor')
  expect(recorded().all('register').at(-1)).toMatchObject({ isUnnamed: true, stack: expect.any(Number) })
  expect(await show('hidden')).toMatchObject(both({ inactive: 'hidden' }))
  expect(await show()).toMatchObject(both({ inactive: 'unmounted' }))
  expect(await show('visible')).toMatchObject(both({ totals: { calls: 1 } }))
  const last = await show('visible', 2)
  expect(last).toMatchObject(both({ totals: { calls: 2 } }))
  expect(last.map(({ inactive }) => inactive)).toEqual([undefined, undefined])
})

test('above the rate, events say that their places are left out, until it falls', () => {
  const now = vi.spyOn(nodeHost!.clock, 'now').mockReturnValue(nodeHost!.clock.now())
  const store = createStore<number>('fast', -1)
  for (let count = 0; count <= MAX_PLACES_PER_SECOND; count++) store.setValue(count)
  now.mockReturnValue(nodeHost!.clock.now() + 1)
  store.setValue(-1)
  const lastThree = recorded().all('write').slice(-3)
  expect(lastThree.map(({ stack, isPlaceLeftOut }) => [typeof stack, isPlaceLeftOut])).toEqual([
    ['number', undefined],
    ['undefined', true],
    ['number', undefined],
  ])
})
