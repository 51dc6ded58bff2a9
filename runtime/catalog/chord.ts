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

const NOT_LATIN = /[^\p{sc=Latin}\p{sc=Common}]/u

/** The characters of the punctuation keys on a US keyboard, by `KeyboardEvent.code`. */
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

/** The chord of a shortcut: one spelling for all the ways to write it. `where` starts an error's message. */
export function parseShortcut(where: string, shortcut: string): string {
  if (process.env.NODE_ENV !== 'production') checkString(where, 'a shortcut', shortcut)
  const names = shortcut.split(/\+(?!$)/).map((part) => {
    const name = toKeyName(part.trim())
    return name === 'mod' ? (isApple() ? 'meta' : 'ctrl') : (ALIASES.get(name) ?? name)
  })
  const key = names.pop() ?? ''
  const unknown = KEY.test(key) ? names.find((name) => !MODIFIERS.some((known) => known === name)) : key
  if (unknown !== undefined)
    throw new TypeError(`${where}: the shortcut "${shortcut}" has an unknown key, "${unknown}".`)
  return [...MODIFIERS.filter((name) => names.includes(name)), key].join('+')
}

/** The chords that a key press can stand for, the most literal first. */
export function chordsOf(event: KeyboardEvent): string[] {
  // An event that a script made may lack a code.
  const code = event.code || ''
  const key = toKeyName(event.key)
  const place = PUNCTUATION[code] ?? code.replace(/^(Key|Digit)/, '').toLowerCase()
  const held = MODIFIERS.filter((name) => event[`${name}Key`])
  const isOption = event.altKey && isApple()
  // Firefox reports Option as AltGr too, but only the real one may add Ctrl.
  const isAltGraph = !isOption && event.getModifierState?.('AltGraph')
  const isSymbol = /^\P{L}$/u.test(key)
  const isLetterKey = code.startsWith('Key')
  const chords = [[...held, key]]

  // The modifiers that it takes to type `?` or `[` depend on the layout, so a shortcut need not name them.
  if (isSymbol) {
    const typing = isAltGraph ? /shift|alt|ctrl/ : isOption && key !== place ? /shift|alt/ : /shift/
    chords.push([...held.filter((name) => !typing.test(name)), key])
  }

  // The key's place on a US keyboard counts where its character hides the key's name. A Latin letter such as
  // ß or ü hides nothing: it is the name of its key.
  const isHidden =
    code.startsWith('Digit') ||
    (isSymbol && event.shiftKey && !isLetterKey) ||
    (/^([^ -~]|dead)$/u.test(key) && (isOption || isLetterKey || NOT_LATIN.test(key)))
  if (isHidden && !isAltGraph) chords.push([...held, place])
  return chords.map((names) => names.join('+'))
}

function toKeyName(key: string): string {
  return key === ' ' ? 'space' : key.toLowerCase().replace(/^arrow/, '')
}

function isApple(): boolean {
  return typeof navigator !== 'undefined' && /^(Mac|iP)/.test(navigator.platform)
}
