import { type DependencyList, useEffect, useMemo } from 'react'
import type { ActionName } from '../../actions/action-names.ts'
import { useHandler } from '../../actions/react/use-handler.ts'
import { checkOptions, unchecked } from '../../checks.ts'
import { createCatalog } from '../catalog.ts'
import type {
  ActionDefinitions,
  ArgumentsOf,
  CatalogEntry,
  CatalogHandler,
  InvocationTrigger,
  ShortcutOverrides,
} from '../definitions.ts'
import { createKeymap } from '../keymap.ts'

/** How a catalogue starts. */
export interface ActionCatalogOptions {
  /** Names it in the panel and in errors; "Catalog" by default. */
  readonly name?: string | undefined
}

/** What `createActionCatalog` gives. The functions work detached from it. */
export interface ActionCatalog<Definitions extends ActionDefinitions> {
  /** Calls all of the action's handlers at once. Resolves to their results, or rejects with an error of one. */
  readonly invokeAction: <Action extends ActionName<Definitions>>(
    action: Action,
    args?: ArgumentsOf<Definitions[Action]>,
    trigger?: InvocationTrigger,
  ) => Promise<unknown[]>
  /** Adds a handler, and returns a function that removes it. */
  readonly bindAction: <Action extends ActionName<Definitions>>(
    action: Action,
    handler: CatalogHandler<Definitions[Action]>,
  ) => () => void
  /** Removes a handler that `bindAction` added. */
  readonly unbindAction: <Action extends ActionName<Definitions>>(
    action: Action,
    handler: CatalogHandler<Definitions[Action]>,
  ) => void
  /** Handles the action while mounted, with the latest render's function. A change in `deps` binds it afresh. */
  readonly useActionHandler: <Action extends ActionName<Definitions>>(
    action: Action,
    handler: CatalogHandler<Definitions[Action]>,
    deps?: DependencyList,
  ) => void
  /** The action of each default shortcut. */
  readonly getDefaultShortcuts: () => Record<string, ActionName<Definitions>>
  /** Turns the shortcuts on while the component is mounted. Gives every action with its shortcuts. */
  readonly useShortcuts: (
    overrides?: ShortcutOverrides<ActionName<Definitions>>,
  ) => readonly CatalogEntry<ActionName<Definitions>>[]
}

/**
 * Creates a list of what a user can do, each action with a description, a category and its shortcuts.
 *
 * @example
 * const Keys = createActionCatalog({ save: { description: 'Save', category: 'File', defaultShortcuts: ['mod+s'] } })
 * // In a component:
 * Keys.useShortcuts()
 * Keys.useActionHandler('save', save)
 */
export function createActionCatalog<const Definitions extends ActionDefinitions>(
  definitions: Definitions,
  options: ActionCatalogOptions = {},
): ActionCatalog<Definitions> {
  if (process.env.NODE_ENV !== 'production')
    checkOptions<ActionCatalogOptions>('createActionCatalog', 'the options', options, unchecked('name'))
  const { name = 'Catalog' } = options
  type Action = ActionName<Definitions>
  const { register, defaults, invoke, adapt, bind, unbind, listen } = createCatalog(name, definitions)
  return {
    invokeAction: invoke,
    bindAction: bind,
    unbindAction: unbind,
    useActionHandler(action, handler, deps) {
      useHandler(register, action, adapt(action, handler), undefined, deps, false)
    },
    getDefaultShortcuts: () =>
      Object.fromEntries(
        Array.from(defaults.bindings.values(), ({ shortcut, action }) => [shortcut, action as Action]),
      ),
    useShortcuts(overrides) {
      // By content, so that the overrides may be written inline.
      const content = JSON.stringify(overrides ?? {})
      const keymap = useMemo(
        () => createKeymap(name, definitions, JSON.parse(content) as ShortcutOverrides),
        [content],
      )
      useEffect(() => listen(keymap), [keymap])
      return keymap.entries as readonly CatalogEntry<Action>[]
    },
  }
}
