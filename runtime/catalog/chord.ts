import { checkString } from '../checks.ts'

/** In the order in which a chord names them. */
const MODIFIERS = ['ctrl', 'alt', 'shift', 'meta'] as const

const ALIASES = /* @__PURE__ */ new Map([
  ['control', 'ctrl'],
  ['option', 'alt'],
  ['cmd', 'meta'],
  ['esc', 'escape'],
  ['plus', '+'],
])

const KEY =
  /^(\S|space|enter|escape|tab|backspace|delete|insert|home|end|page(up|down)|up|down|left|right|f([1-9]|1\d|2[0-4]))$/u

/** What the keys that are no letter or digit bear on a US keyboard, by `KeyboardEvent.code`. */
const PUNCTUATION: Readonly<Record<string, string>> = {
  Backquote: '`',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Semicolon: ';',
  Quote: "'",
  Comma: ',',
  Period: '.',
  Slash: '/',
}

/** The chord of a shortcut: one spelling for all the ways to write it. `where` opens an error's message. */
export function parseShortcut(where: string, shortcut: string): string {
  if (process.env.NODE_ENV !== 'production') checkString(where, 'a shortcut', shortcut)
  const names = shortcut.split(/\+(?!$)/).map((part) => {
    const name = toKeyName(part.trim())
    return name === 'mod' ? (isApple() ? 'meta' : 'ctrl') : (ALIASES.get(name) ?? name)
  })
  const key = names.pop() ?? ''
  const unknown = KEY.test(key) ? names.find((name) => !MODIFIERS.some((known) => known === name)) : key
  if (unknown !== undefined) {
    throw new TypeError(`${where}: the shortcut "${shortcut}" has an unknown key, "${unknown}".`)
  }
  return [...MODIFIERS.filter((name) => names.includes(name)), key].join('+')
}

/** The chords that a key press can stand for, the most literal first. */
export function chordsOf(event: KeyboardEvent): string[] {
  const key = toKeyName(event.key)
  const held = MODIFIERS.filter((name) => event[`${name}Key`])
  const chords = [[...held, key]]
  const isSymbol = /^\P{L}$/u.test(key)
  // The modifiers that it takes to type `?` or `@` depend on the layout, so a shortcut need not name them.
  if (isSymbol) {
    const isAltGraph = event.getModifierState('AltGraph')
    chords.push([...held.filter((name) => name === 'meta' || (name !== 'shift' && !isAltGraph)), key])
  }
  // Shift, Option and layouts that are not Latin hide the key's own name behind another character.
  if (/^([^ -~]|dead)$/u.test(key) || (isSymbol && event.shiftKey && !event.code.startsWith('Key'))) {
    chords.push([...held, PUNCTUATION[event.code] ?? event.code.replace(/^(Key|Digit)/, '').toLowerCase()])
  }
  return chords.map((names) => names.join('+'))
}

function toKeyName(key: string): string {
  return key === ' ' ? 'space' : key.toLowerCase().replace(/^arrow/, '')
}

function isApple(): boolean {
  return typeof navigator !== 'undefined' && /^(Mac|iP)/.test(navigator.platform)
}
