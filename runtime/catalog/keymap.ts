import { nameAction } from '../actions/action-names.ts'
import { checkArray } from '../checks.ts'
import { warnOnce } from '../errors.ts'
import { isNode } from '../realms.ts'
import { chordsOf, parseShortcut } from './chord.ts'
import type { ActionDefinitions, CatalogEntry, ShortcutOverrides } from './definitions.ts'

/** The `keyCode` of a press that an input method takes. Safari sends it once `isComposing` is false again. */
const COMPOSING = 229

export interface KeyBinding {
  readonly action: string
  readonly shortcut: string
}

/** One assignment of shortcuts to the actions of a catalogue. */
export interface Keymap {
  /** By chord. */
  readonly bindings: ReadonlyMap<string, KeyBinding>
  /** Every action, with only those shortcuts that reach it. */
  readonly entries: readonly CatalogEntry[]
}

/** Where two actions claim one shortcut, an override beats a default, and else the later action wins. */
export function createKeymap(
  name: string,
  definitions: ActionDefinitions,
  overrides: ShortcutOverrides = {},
): Keymap {
  const claims = new Map(
    Object.entries(definitions).map(([action, { defaultShortcuts = [] }]) => [action, defaultShortcuts]),
  )
  for (const [action, shortcuts] of Object.entries(overrides)) {
    if (shortcuts === undefined) continue
    checkDefined(name, definitions, action)
    claims.delete(action)
    claims.set(action, shortcuts)
  }

  const bindings = new Map<string, KeyBinding>()
  for (const [action, shortcuts] of claims) {
    const where = nameAction(name, action)
    if (process.env.NODE_ENV !== 'production') checkArray(where, 'its shortcuts', shortcuts)
    for (const shortcut of shortcuts) {
      const chord = parseShortcut(where, shortcut)
      if (process.env.NODE_ENV !== 'production') {
        const rival = bindings.get(chord)?.action ?? action
        const message = `${where} takes the shortcut "${shortcut}" from "${rival}". Give one of them another.`
        if (rival !== action) warnOnce(definitions, message)
      }
      bindings.set(chord, { action, shortcut })
    }
  }

  const all = [...bindings.values()]
  const entries = Object.entries(definitions).map(([action, { description, category }]) => ({
    action,
    description,
    category,
    shortcuts: all.filter((binding) => binding.action === action).map(({ shortcut }) => shortcut),
  }))
  return { bindings, entries }
}

export function checkDefined(name: string, definitions: ActionDefinitions, action: string): void {
  if (!Object.hasOwn(definitions, action)) throw new TypeError(`${nameAction(name, action)} is not defined.`)
}

/** What a key press invokes, unless the press is meant for something else. */
export function findBinding({ bindings }: Keymap, event: KeyboardEvent): KeyBinding | undefined {
  // Autofill sends a `keydown` that has no key.
  if (!event.key || event.defaultPrevented || event.isComposing || event.keyCode === COMPOSING)
    return undefined
  const chords = chordsOf(event)
  const [target] = event.composedPath()
  if (isNode(target) && 'matches' in target && usesKey(target as Element, chords[0])) return undefined
  return chords.map((chord) => bindings.get(chord)).find(Boolean)
}

function usesKey(target: Element, chord: string | undefined): boolean {
  return (
    (target as HTMLElement).isContentEditable ||
    target.matches('input,textarea,select,[role=textbox]') ||
    (chord === 'enter' && target.matches('a[href]')) ||
    ((chord === 'enter' || chord === 'space') && target.matches('button,summary,[role=button]'))
  )
}
