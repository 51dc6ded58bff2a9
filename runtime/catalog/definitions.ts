/** What a catalogue says about one action. */
export interface ActionDefinition {
  readonly description: string
  readonly category: string
  /**
   * Such as `space`, `k` or `mod+shift+z`. A key that is held down repeats its action.
   *
   * A press is matched first by its character with all modifiers, then by a symbol or digit without the Shift, AltGr
   * or Option that types it, and last by the key's place on a US keyboard. The place counts for digits, for shifted
   * symbols, for what Option types, for letters that are not Latin and for other characters outside ASCII on the
   * keys A to Z. It never counts with AltGr.
   */
  readonly defaultShortcuts?: readonly string[] | undefined
  /**
   * The type of each argument by its name: `'number'`, `'string'` or `'boolean'`. Any other is `unknown`. Write the
   * definitions inline or `as const`, or else every argument is `unknown`.
   */
  readonly args?: Readonly<Record<string, unknown>> | undefined
}

/** The definitions of a catalogue, by action. */
export type ActionDefinitions = Readonly<Record<string, ActionDefinition>>

/** What triggered an action. A shortcut gives `{ trigger: 'keyboard', shortcut }`. */
export interface InvocationTrigger {
  readonly trigger: string
  readonly shortcut?: string | undefined
}

/** An action with the shortcuts that invoke it. */
export interface CatalogEntry<Action extends string = string> {
  readonly action: Action
  readonly description: string
  readonly category: string
  readonly shortcuts: readonly string[]
}

/** Shortcuts that take the place of an action's defaults. An empty array leaves it none. */
export type ShortcutOverrides<Action extends string = string> = {
  readonly [Name in Action]?: readonly string[] | undefined
}

/** Handles an action of a catalogue. A shortcut gives no arguments. */
export type CatalogHandler<Definition> = (
  args: ArgumentsOf<Definition> | undefined,
  trigger: InvocationTrigger | undefined,
) => unknown

/** The arguments that a definition's `args` describe. */
export type ArgumentsOf<Definition> = Definition extends { readonly args: infer Args extends object }
  ? { -readonly [Name in keyof Args]: Args[Name] extends keyof NamedTypes ? NamedTypes[Args[Name]] : unknown }
  : undefined

interface NamedTypes {
  number: number
  string: string
  boolean: boolean
}
