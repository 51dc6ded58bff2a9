import { cleanup, fireEvent, render, renderHook, screen } from '@testing-library/react'
import { createActionCatalog } from 'actionscope'
import { Activity, StrictMode } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, describe, expect, it, vi } from 'vitest'

const ACTIONS = {
  play: { description: 'Play', category: 'playback', defaultShortcuts: ['space', 'k'] },
  seek: {
    description: 'Seek',
    category: 'playback',
    defaultShortcuts: ['ctrl+m'],
    args: { seconds: 'number' },
  },
} as const

const withShortcut = (shortcut: string) =>
  createActionCatalog({ act: { description: 'Act', category: 'test', defaultShortcuts: [shortcut] } })

function listenFor(shortcut: string) {
  const { bindAction, useShortcuts } = withShortcut(shortcut)
  const handler = vi.fn()
  bindAction('act', handler)
  renderHook(() => useShortcuts(), { wrapper: StrictMode })
  return handler
}

/** Gives whether the browser's own response to the key was left alone. */
const press = (init: object, target: Element = document.body) => fireEvent.keyDown(target, init)

afterEach(() => void vi.restoreAllMocks())

describe('shortcuts', () => {
  it.each([
    ['space', { key: ' ' }],
    ['K', { key: 'k' }],
    ['k', { key: 'K' }],
    ['Shift+CTRL+m', { key: 'M', ctrlKey: true, shiftKey: true }],
    ['left', { key: 'ArrowLeft' }],
    ['ArrowUp', { key: 'ArrowUp' }],
    ['esc', { key: 'Escape' }],
    ['ctrl++', { key: '+', ctrlKey: true }],
    ['?', { key: '?', code: 'Slash', shiftKey: true }],
    ['shift+/', { key: '?', code: 'Slash', shiftKey: true }],
    ['shift+1', { key: '!', code: 'Digit1', shiftKey: true }],
    ['@', { key: '@', code: 'KeyQ', ctrlKey: true, altKey: true, modifierAltGraph: true }],
    ['alt+m', { key: 'µ', code: 'KeyM', altKey: true }],
    ['k', { key: 'л', code: 'KeyK' }],
  ])('%s answers to %o', (shortcut, init) => {
    const handler = listenFor(shortcut)
    expect(press(init)).toBe(false)
    expect(handler.mock.calls).toEqual([[undefined, { trigger: 'keyboard', shortcut }]])
  })

  it.each([
    ['k', { key: 'k', ctrlKey: true }],
    ['k', { key: 'K', shiftKey: true }],
    ['ctrl+k', { key: 'k' }],
    ['q', { key: "'", code: 'KeyQ' }],
    ['k', { key: 'k', isComposing: true }],
    ['enter', { key: 'Enter', keyCode: 229 }],
  ])('%s ignores %o', (shortcut, init) => {
    const handler = listenFor(shortcut)
    expect(press(init)).toBe(true)
    expect(handler).not.toHaveBeenCalled()
  })

  it.each([
    ['MacIntel', 'metaKey', 'ctrlKey'],
    ['Win32', 'ctrlKey', 'metaKey'],
  ])('read mod on %s as %s', (platform, own, other) => {
    vi.spyOn(navigator, 'platform', 'get').mockReturnValue(platform)
    listenFor('mod+k')
    expect([press({ key: 'k', [own]: true }), press({ key: 'k', [other]: true })]).toEqual([false, true])
  })

  const ALT_GRAPH = { ctrlKey: true, altKey: true, modifierAltGraph: true }
  it.each([
    ['French Ctrl+1', 'Win32', { key: '&', code: 'Digit1', ctrlKey: true }, ['mod+1', 'mod+&'], ['1', '&']],
    ['French Cmd+4', 'MacIntel', { key: "'", code: 'Digit4', metaKey: true }, ['mod+4'], ['4']],
    ['French Alt+1', 'Win32', { key: '&', code: 'Digit1', altKey: true }, ['alt+1'], ['&']],
    ['French 2', 'Win32', { key: 'é', code: 'Digit2' }, ['2', 'é'], []],
    ['French Shift+1', 'Win32', { key: '1', code: 'Digit1', shiftKey: true }, ['1', 'shift+1'], []],
    ['German Option+5', 'MacIntel', { key: '[', code: 'Digit5', altKey: true }, ['[', 'alt+5'], ['5']],
    ['German Option+L', 'MacIntel', { key: '@', code: 'KeyL', altKey: true }, ['@'], ['l']],
    [
      'German Cmd+Option+5',
      'MacIntel',
      { key: '[', code: 'Digit5', altKey: true, metaKey: true },
      ['mod+['],
      ['['],
    ],
    [
      'Option+5 in Firefox',
      'MacIntel',
      { key: '[', code: 'Digit5', altKey: true, modifierAltGraph: true },
      ['[', 'alt+5'],
      [],
    ],
    ['German ß', 'Win32', { key: 'ß', code: 'Minus' }, ['ß'], ['-']],
    ['German Ctrl+Ü', 'Win32', { key: 'ü', code: 'BracketLeft', ctrlKey: true }, ['mod+ü'], ['mod+[']],
    ['German accent', 'Win32', { key: 'Dead', code: 'Equal' }, [], ['=']],
    ['German AltGr+8', 'Win32', { key: '[', code: 'Digit8', ...ALT_GRAPH }, ['['], ['ctrl+alt+8']],
    ['Polish AltGr+A', 'Win32', { key: 'ą', code: 'KeyA', ...ALT_GRAPH }, [], ['ctrl+alt+a', 'a']],
    ['Russian Ctrl+Х', 'Win32', { key: 'х', code: 'BracketLeft', ctrlKey: true }, ['mod+['], []],
    ['US Option+S', 'MacIntel', { key: 'ß', code: 'KeyS', altKey: true }, ['alt+s'], ['s']],
    ['US Option+[', 'MacIntel', { key: '“', code: 'BracketLeft', altKey: true }, ['alt+['], ['[']],
    [
      'US Ctrl+Option+1',
      'MacIntel',
      { key: '1', code: 'Digit1', altKey: true, ctrlKey: true },
      ['ctrl+alt+1'],
      ['ctrl+1'],
    ],
  ])('read the press %s on %s', (_, platform, init, fired, ignored) => {
    vi.spyOn(navigator, 'platform', 'get').mockReturnValue(platform)
    const heard = [...fired, ...ignored].filter((shortcut) => {
      const handler = listenFor(shortcut)
      press(init)
      cleanup()
      return handler.mock.calls.length > 0
    })
    expect(heard).toEqual(fired)
  })

  it('prefer the character that was typed to the place of its key', () => {
    const { useShortcuts, bindAction } = createActionCatalog(ACTIONS)
    const handler = vi.fn()
    bindAction('play', handler)
    renderHook(() => useShortcuts({ play: ['ctrl+-'], seek: ['ctrl+6'] }))
    press({ key: '-', code: 'Digit6', ctrlKey: true })
    expect(handler).toHaveBeenCalledOnce()
  })

  it('are off while an Activity hides their component', () => {
    const { useShortcuts, bindAction } = createActionCatalog(ACTIONS)
    const heard: unknown[] = []
    bindAction('play', (_, trigger) => heard.push(trigger?.shortcut))
    function Tab({ shortcut }: any) {
      useShortcuts({ play: [shortcut] })
      return null
    }
    const view = render(null)
    for (const shown of ['a', 'b', 'a', 'none']) {
      view.rerender(
        ['a', 'b'].map((key) => (
          <Activity key={key} mode={key === shown ? 'visible' : 'hidden'}>
            <Tab shortcut={key} />
          </Activity>
        )),
      )
      for (const key of 'abk') press({ key })
    }
    expect(heard).toEqual(['a', 'b', 'a'])
  })

  it('leave a key to a field, a button that it presses, and a listener that took it', () => {
    const handler = listenFor('space')
    const { container } = render(
      <div>
        <input />
        <textarea />
        <select aria-label="Size" />
        <button>Go</button>
        <p role="presentation" onKeyDown={(event) => event.preventDefault()} />
      </div>,
    )
    for (const element of container.firstElementChild!.children) press({ key: ' ' }, element)
    const shadow = container.attachShadow({ mode: 'open' })
    press({ key: ' ' }, shadow.appendChild(document.createElement('input')))
    expect(handler).not.toHaveBeenCalled()

    const letter = listenFor('k')
    press({ key: 'k' }, screen.getByText('Go'))
    expect(letter).toHaveBeenCalledOnce()
  })

  it('leave the browser its response when the action has no handler', () => {
    const { useShortcuts } = withShortcut('space')
    renderHook(() => useShortcuts())
    expect(press({ key: ' ' })).toBe(true)
  })

  it.each(['spcae', 'crtl+m', 'ctrl+', 'ctrl', 'g i', ''])('refuse "%s", naming the action', (shortcut) => {
    expect(() => withShortcut(shortcut)).toThrow(/Action "act".*unknown key/)
  })

  it('follow overrides, fire once however many hooks are mounted, and stop with the last', () => {
    const { bindAction, useShortcuts, getDefaultShortcuts } = createActionCatalog(ACTIONS)
    const heard: unknown[] = []
    bindAction('play', (_, trigger) => heard.push(trigger?.shortcut))
    const pressBoth = () => ['k', 'p'].forEach((key) => press({ key }))
    const plain = renderHook(() => useShortcuts())
    const custom = renderHook(() => useShortcuts({ play: ['p'], seek: [] }), { wrapper: StrictMode })
    const entries = custom.result.current
    expect(entries.map(({ shortcuts }) => shortcuts)).toEqual([['p'], []])
    custom.rerender()
    expect(custom.result.current).toBe(entries)
    pressBoth()
    custom.unmount()
    pressBoth()
    plain.unmount()
    pressBoth()
    expect(heard).toEqual(['p', 'k'])
    expect(getDefaultShortcuts()).toEqual({ space: 'play', k: 'play', 'ctrl+m': 'seek' })
  })

  it('report two actions on one shortcut once, and let the override win', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { useShortcuts } = createActionCatalog(ACTIONS)
    const { result } = renderHook(() => useShortcuts({ play: ['Control+M'] }), { wrapper: StrictMode })
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/"play".*"Control\+M" from "seek"/)]])
    expect(result.current.map(({ shortcuts }) => shortcuts)).toEqual([['Control+M'], []])
  })

  it('are listed on a server, where an override of an unknown action is refused too', () => {
    const { useShortcuts } = createActionCatalog(ACTIONS)
    const Sheet = ({ overrides }: any) =>
      useShortcuts(overrides)
        .flatMap(({ shortcuts }) => shortcuts)
        .join()
    expect(renderToString(<Sheet />)).toBe('space,k,ctrl+m')
    expect(() => renderToString(<Sheet overrides={{ rewind: ['r'] }} />)).toThrow(/"rewind".*not defined/)
  })
})
