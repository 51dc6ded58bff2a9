import { fireEvent, renderHook } from '@testing-library/react'
import { createActionCatalog } from 'actionscope'
import { StrictMode } from 'react'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

const ACTIONS = {
  play: { description: 'Play', category: 'playback', defaultShortcuts: ['space', 'k'] },
  seek: {
    description: 'Seek',
    category: 'playback',
    defaultShortcuts: ['ctrl+m'],
    args: { seconds: 'number' },
  },
} as const

/** Gives whether the browser's own response to the key was left alone. */
const press = (init: object, target: Element = document.body) => fireEvent.keyDown(target, init)

afterEach(() => void vi.restoreAllMocks())

describe('handlers', () => {
  it('all get the arguments and the trigger at once, whatever an earlier one does', async () => {
    const { bindAction, invokeAction } = createActionCatalog(ACTIONS)
    const [nested, last] = [vi.fn(), vi.fn()]
    bindAction('play', nested)
    bindAction('seek', () => invokeAction('play'))
    bindAction('seek', () => {
      throw new Error('broken')
    })
    bindAction('seek', last)
    const done = invokeAction('seek', { seconds: 2 }, { trigger: 'menu' })
    expect(nested.mock.calls).toEqual([[undefined, undefined]])
    expect(last.mock.calls).toEqual([[{ seconds: 2 }, { trigger: 'menu' }]])
    await expect(done).rejects.toThrow('broken')
  })

  it('are removed from one action by unbindAction, or by their disposer', async () => {
    const { bindAction, unbindAction, invokeAction } = createActionCatalog(ACTIONS)
    const handler = () => 'ran'
    bindAction('play', handler)
    const dispose = bindAction('seek', handler)
    unbindAction('play', handler)
    expect([await invokeAction('play'), await invokeAction('seek')]).toEqual([[], ['ran']])
    dispose()
    expect(await invokeAction('seek')).toEqual([])
  })

  it('of the hook run once under StrictMode, with the latest function, until the unmount', async () => {
    const { useActionHandler, invokeAction } = createActionCatalog(ACTIONS)
    const view = renderHook((word) => useActionHandler('play', () => word, []), {
      initialProps: 'old',
      wrapper: StrictMode,
    })
    view.rerender('new')
    expect(await invokeAction('play')).toEqual(['new'])
    view.unmount()
    expect(await invokeAction('play')).toEqual([])
  })

  it('of the hook are bound afresh when a dependency changes', async () => {
    const { useActionHandler, bindAction, invokeAction } = createActionCatalog(ACTIONS)
    const view = renderHook((key) => useActionHandler('play', () => 'hook', [key]), { initialProps: 1 })
    bindAction('play', () => 'bound')
    view.rerender(2)
    expect(await invokeAction('play')).toEqual(['bound', 'hook'])
  })

  it('are refused for an unknown action, as are bad definitions and triggers', () => {
    const catalog: any = createActionCatalog(ACTIONS)
    expect(() => catalog.bindAction('toString', () => {})).toThrow(/"toString".*not defined/)
    expect(() => catalog.invokeAction('rewind')).toThrow(/"rewind".*not defined/)
    expect(() => catalog.invokeAction('play', undefined, 7)).toThrow(/"play".*trigger/)
    expect(() => createActionCatalog({ act: { description: 'Act' } } as any)).toThrow(/"act".*category/)
  })
})

it('tells the observer of its actions, their shortcuts in force, the triggers and the app’s own functions', () => {
  const { lines, subjects } = watchReports('Player')
  const { useActionHandler, useShortcuts, invokeAction } = createActionCatalog(ACTIONS, { name: 'Player' })
  const seekBy = () => {}
  renderHook(() => {
    useActionHandler('seek', seekBy)
    useShortcuts({ play: ['p'] })
  })
  press({ key: 'm', ctrlKey: true })
  void invokeAction('seek', { seconds: 1 }, { trigger: 'menu' })
  void invokeAction('seek')

  const subject: any = subjects[0]
  expect(subject.catalog()[0]).toEqual({
    action: 'play',
    description: 'Play',
    category: 'playback',
    shortcuts: ['p'],
  })
  expect(subject.handlers()[0].id).toMatch(/^seekBy/)
  expect(subject.handlers()[0].source()).toBe(seekBy)
  expect(lines.slice(-4)).toEqual([
    ['catalogChanged'],
    ['dispatchStarted', 'seek', undefined, 'keyboard (ctrl+m)'],
    ['dispatchStarted', 'seek', { seconds: 1 }, 'menu'],
    ['dispatchStarted', 'seek', undefined, undefined],
  ])
})
