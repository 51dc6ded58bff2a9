import { act, render } from '@testing-library/react'
import { ActionRegister, createActionCatalog, useActionHandler } from 'actionscope'
import { Activity, Fragment, StrictMode, Suspense, use, useEffect, useLayoutEffect } from 'react'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

const never = new Promise<never>(() => {})
let actions: ActionRegister
let ran: string[]

beforeEach(() => {
  actions = new ActionRegister({ name: 'Mail' })
  ran = []
  vi.spyOn(console, 'warn').mockReturnValue()
  vi.spyOn(console, 'error')
})
afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

function whoHandles(): string {
  ran = []
  void actions.dispatch('delete')
  return ran.join()
}

function Page({ name, config, children }: any) {
  useActionHandler(actions, 'delete', () => void ran.push(name), config)
  return children
}

function Tabs({ shown, names = ['a', 'b', 'c'], config, children }: any) {
  return names.map((name: string) => (
    <Activity key={name} mode={name === shown ? 'visible' : 'hidden'}>
      <Page name={name} config={config}>
        {children}
      </Page>
    </Activity>
  ))
}

function DispatchesInEffect() {
  useEffect(() => void actions.dispatch('delete'), [])
  return null
}

function DispatchesInLayoutEffect() {
  useLayoutEffect(() => void actions.dispatch('delete'), [])
  return null
}

function Suspends({ now }: { now: boolean }) {
  if (now) use(never)
  return null
}

describe.each([
  ['development', Fragment],
  ['development', StrictMode],
  ['production', Fragment],
])('in %s under %s', (mode, wrapper) => {
  beforeEach(() => void vi.stubEnv('NODE_ENV', mode))
  const mount = (view: any) => act(async () => render(view, { wrapper }))

  describe.each([{}, { id: 'remove' }, { id: 'remove', replaceExisting: true }])('with %o', (config) => {
    it('only the visible tab handles the action, also after going back and dropping a tab', async () => {
      const { rerender } = await mount(<Tabs shown="b" config={config} />)
      const seen = [whoHandles()]
      for (const shown of ['a', 'c', 'b', 'none', 'c']) {
        rerender(<Tabs shown={shown} config={config} />)
        seen.push(whoHandles())
      }
      rerender(<Tabs shown="c" names={['c']} config={config} />)

      expect([...seen, whoHandles()]).toEqual(['b', 'a', 'c', 'b', '', 'c', 'c'])
      expect(console.warn).not.toHaveBeenCalled()
      expect(console.error).not.toHaveBeenCalled()
    })

    it("a child's effect reaches its own tab alone, on a mount and on a reveal", async () => {
      const view = (shown: string) => (
        <Tabs shown={shown} config={config}>
          <DispatchesInEffect />
        </Tabs>
      )
      const { rerender } = await mount(view('b'))
      expect(new Set(ran)).toEqual(new Set(['b']))
      for (const shown of ['a', 'c', 'b']) {
        ran = []
        rerender(view(shown))
        expect(new Set(ran)).toEqual(new Set([shown]))
      }
    })
  })

  it("each of a child's layout effects reaches its parent on the first mount, though a page with that id is leaving", async () => {
    const view = (names: string[]) => (
      <Tabs shown={names.at(-1)} names={names} config={{ id: 'remove' }}>
        <DispatchesInLayoutEffect />
      </Tabs>
    )
    const times = wrapper === StrictMode ? 2 : 1
    const { rerender } = await mount(view(['a']))
    expect(ran.splice(0)).toEqual(Array(times).fill('a'))
    rerender(view(['a', 'b']))
    expect(ran).toEqual(Array(times).fill('b'))
  })

  it('a hidden tab stays silent when its options change, and has the new ones when it is shown', async () => {
    const { rerender } = await mount(<Tabs shown="a" config={1} />)
    await act(async () => rerender(<Tabs shown="a" config={2} />))
    expect(whoHandles()).toBe('a')
    rerender(<Tabs shown="b" config={2} />)
    expect([whoHandles(), actions.getHandlers('delete')]).toMatchObject(['b', [{ priority: 2 }]])
  })

  it('a guard stays ahead of a handler of its priority when its tab is shown again', async () => {
    const view = (shown: string, isLoaded: boolean) => (
      <>
        <Tabs shown={shown} names={['guard']}>
          {isLoaded && <Page name="child" />}
        </Tabs>
        <Page name="shell" />
      </>
    )
    const { rerender } = await mount(view('guard', false))
    rerender(view('guard', true))
    expect(whoHandles()).toBe('guard,shell,child')
    rerender(view('none', true))
    rerender(view('guard', true))
    expect(whoHandles()).toBe('guard,shell,child')
  })

  it('a dialog that is shown again replaces a page that was mounted meanwhile', async () => {
    const config = { id: 'remove', replaceExisting: true }
    const view = (shown: string, page: string) => (
      <>
        <Page key={page} name={page} config={config} />
        <Tabs shown={shown} names={['dialog']} config={config} />
      </>
    )
    const { rerender } = await mount(view('dialog', 'inbox'))
    rerender(view('none', 'drafts'))
    expect(whoHandles()).toBe('drafts')
    rerender(view('dialog', 'drafts'))
    expect(whoHandles()).toBe('dialog')
  })

  it('showing a tab again does not rearm once', async () => {
    const { rerender } = await mount(<Tabs shown="a" config={{ once: true }} />)
    expect(whoHandles()).toBe('a')
    rerender(<Tabs shown="b" config={{ once: true }} />)
    rerender(<Tabs shown="a" config={{ once: true }} />)
    expect(whoHandles()).toBe('')
  })

  it('a tree that Suspense hides keeps its id, until Activity hides it too', async () => {
    const view = (suspends: boolean, shown: boolean) => (
      <>
        <Page name="page" config={{ id: 'remove' }} />
        <Activity mode={shown ? 'visible' : 'hidden'}>
          <Suspense>
            <Page name="modal" config={{ id: 'remove', replaceExisting: true }} />
            <Suspends now={suspends} />
          </Suspense>
        </Activity>
      </>
    )
    const { rerender } = await mount(view(false, true))
    await act(async () => rerender(view(true, true)))
    expect(whoHandles()).toBe('modal')
    await act(async () => rerender(view(true, false)))
    expect(whoHandles()).toBe('page')
    await act(async () => rerender(view(false, true)))
    expect(whoHandles()).toBe('modal')
  })
})

it('knows a hidden tab at once, for a test that does not wait after render()', () => {
  render(<Tabs shown="b" />, { wrapper: StrictMode })
  expect(whoHandles()).toBe('b')
})

it('gives a shortcut to the visible tab alone', () => {
  const catalog = createActionCatalog({
    delete: { description: 'Delete', category: 'Mail', defaultShortcuts: ['delete'] },
  })
  function Tab({ name }: { name: string }) {
    catalog.useShortcuts()
    catalog.useActionHandler('delete', () => void ran.push(name))
    return null
  }
  const view = (shown: string) =>
    ['a', 'b', 'c'].map((name) => (
      <Activity key={name} mode={name === shown ? 'visible' : 'hidden'}>
        <Tab name={name} />
      </Activity>
    ))
  const { rerender } = render(null)
  for (const shown of ['b', 'c', 'b']) {
    rerender(view(shown))
    window.dispatchEvent(new KeyboardEvent('keydown', { key: 'Delete', code: 'Delete' }))
  }
  expect(ran).toEqual(['b', 'c', 'b'])
})
