import { act, render } from '@testing-library/react'
import { ActionRegister, useActionHandler } from 'actionscope'
import { StrictMode, useEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { after, withFakeTime } from '../fake-time.test-support.ts'

let actions: ActionRegister
const wait = (ms: number) => act(() => vi.advanceTimersByTimeAsync(ms))

withFakeTime()
beforeEach(() => void (actions = new ActionRegister({ name: 'Shop' })))

function Hook({ action = 'pay', handler, config, value }: any) {
  useActionHandler(actions, action, handler, config, [value])
  return null
}

function Option({ action = 'pay', handler, config, value }: any) {
  useActionHandler(actions, action, handler, { ...config, tags: [String(value)] })
  return null
}

function Effect({ action = 'pay', handler, config, value }: any) {
  useEffect(
    () => actions.register(action, handler, { id: 'same', ...config }),
    [action, handler, config, value],
  )
  return null
}

function EffectWithSignal({ action = 'pay', handler, config, value }: any) {
  useEffect(() => {
    const aborter = new AbortController()
    actions.register(action, handler, { id: 'same', ...config, signal: aborter.signal })
    return () => aborter.abort()
  }, [action, handler, config, value])
  return null
}

describe.each(Object.entries({ Hook, Option, Effect, EffectWithSignal }))('through %s', (_, Handler) => {
  it('a guard that is registered again before its turn still runs', async () => {
    const charge = vi.fn()
    function Checkout() {
      const [busy, setBusy] = useState(false)
      useActionHandler(actions, 'pay', () => (flushSync(() => setBusy(true)), after(10)), 2)
      useActionHandler(actions, 'pay', charge)
      return (
        <Handler value={busy} config={{ priority: 1 }} handler={(_: any, c: any) => c.abort(`${busy}`)} />
      )
    }
    render(<Checkout />, { wrapper: StrictMode })
    let outcome: any
    act(() => void (outcome = actions.dispatchWithResult('pay')))
    await wait(10)

    expect(await outcome).toMatchObject({ abortReason: 'true', execution: { handlersExecuted: 2 } })
    expect(charge).not.toHaveBeenCalled()
    expect(console.warn).not.toHaveBeenCalled()
  })

  it('a debounced handler runs once, on time, for the last query', async () => {
    const found: string[] = []
    const view = (query: string) => (
      <Handler value={query} config={{ debounce: 100 }} handler={(q: string) => void found.push(q + query)} />
    )
    const { rerender } = render(view(''), { wrapper: StrictMode })
    for (const query of ['a', 'b', 'c']) {
      await wait(60)
      void actions.dispatch('pay', query)
      rerender(view(query))
    }
    await wait(99)
    expect(found).toEqual([])
    await wait(1)
    expect(found).toEqual(['cc'])
    expect(console.warn).not.toHaveBeenCalled()
  })

  it('cancelPrevious reaches the run of the earlier registration', async () => {
    const signals: AbortSignal[] = []
    const handler = (_: any, { signal }: any) => (signals.push(signal), after(50))
    const { rerender } = render(<Handler value={1} config={{ cancelPrevious: true }} handler={handler} />)
    void actions.dispatch('pay')
    rerender(<Handler value={2} config={{ cancelPrevious: true }} handler={handler} />)
    void actions.dispatch('pay')
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false])
    await wait(50)
  })
})

it('keeps a hook ahead of a later one of the same priority when its dependencies change', async () => {
  const view = (value: number) => (
    <>
      <Hook value={value} handler={() => 'guard'} />
      <Hook handler={() => 'charge'} />
    </>
  )
  render(view(1)).rerender(view(2))
  expect(await actions.dispatch('pay')).toEqual(['guard', 'charge'])
})

describe.each([
  ['a hook', 'a hook', Hook, Hook],
  ['an effect', 'a hook', Effect, Hook],
  ['a hook', 'an effect', Hook, Effect],
])('when the page uses %s and the modal %s', (_page, _modal, Page, Modal) => {
  const replacing = { id: 'same', replaceExisting: true }
  const modal = () => 'modal'

  it("the page's latest handler is back once the modal closes", async () => {
    const view = (isOpen: boolean, value: number) => (
      <>
        <Page value={value} config={{ id: 'same' }} handler={() => `page ${value}`} />
        {isOpen && <Modal config={replacing} handler={modal} />}
      </>
    )
    const { rerender } = render(view(false, 1), { wrapper: StrictMode })
    const seen = []
    for (const next of [view(true, 1), view(true, 2), view(false, 2), view(true, 2), null]) {
      rerender(next)
      seen.push(...(await actions.dispatch('pay')))
    }
    expect(seen).toEqual(['modal', 'modal', 'page 2', 'modal'])
    expect(console.warn).not.toHaveBeenCalled()
  })
})

it('gives an id back through nested modals that close in any order', async () => {
  const view = (...names: string[]) =>
    names.map((name) => (
      <Hook key={name} config={{ id: 'same', replaceExisting: true }} handler={() => name} />
    ))
  const { rerender } = render(null)
  const seen = []
  for (const names of [['page', 'first', 'second'], ['page', 'second'], ['page']]) {
    rerender(view(...names))
    seen.push(...(await actions.dispatch('pay')))
  }
  expect(seen).toEqual(['second', 'second', 'page'])
})

it('warns once of two hooks with one id, and lets the second take over from the first', async () => {
  const view = (...names: string[]) =>
    names.map((name) => <Hook key={name} config={{ id: 'same' }} handler={() => name} />)
  const { rerender } = render(view('first', 'second'), { wrapper: StrictMode })
  expect(await actions.dispatch('pay')).toEqual(['first'])
  expect(console.warn).toHaveBeenCalledExactlyOnceWith(
    expect.stringContaining('already has a handler "same"'),
  )
  rerender(view('second'))
  expect(await actions.dispatch('pay')).toEqual(['second'])
})

it.each<[string, () => unknown]>([
  ['unregister', () => actions.unregister('pay', 'same')],
  ['clearAction', () => actions.clearAction('pay')],
  ['clearAll', () => actions.clearAll()],
  ['destroy', () => actions.destroy()],
])('brings no replaced handler back after %s', (_, remove) => {
  actions.register('pay', () => {}, { id: 'same' })
  const { unmount } = render(<Hook config={{ id: 'same', replaceExisting: true }} handler={() => {}} />)
  remove()
  expect(actions.hasHandlers('pay')).toBe(false)
  unmount()
  expect(actions.hasHandlers('pay')).toBe(false)
})

it.each(Object.entries({ Hook, Effect }))(
  'a call that waits does not follow a newer one once %s has no debounce',
  async (_, Handler) => {
    const saved: string[] = []
    const save = (text: string) => void saved.push(text)
    const { rerender } = render(<Handler config={{ debounce: 100 }} handler={save} />)
    const old = actions.dispatchWithResult('pay', 'old')
    rerender(<Handler handler={save} />)
    void actions.dispatch('pay', 'new')
    expect(saved).toEqual(['new'])
    await wait(100)
    expect([saved, (await old).success]).toEqual([['new'], true])
  },
)

it.each([{ cancelPrevious: true }, { debounce: 10 }])(
  'a hook with %o handles the first dispatch of another register',
  async (config) => {
    const saved: string[] = []
    const view = () => <Hook config={config} handler={(text: string) => void saved.push(text)} />
    const { rerender } = render(view())
    for (const text of ['a', 'b', 'c']) {
      if (text === 'c') {
        actions = new ActionRegister({ name: 'Other shop' })
        rerender(view())
      }
      void actions.dispatch('pay', text)
      await wait(10)
    }
    expect(saved).toEqual(['a', 'b', 'c'])
  },
)
