import { nameAction, nameRegister } from '../actions/action-names.ts'
import { ActionRegister } from '../actions/action-register.ts'
import type { ActionHandler } from '../actions/handlers/handler.ts'
import { describeWrapper } from '../actions/handlers/registration.ts'
import { probeOf } from '../actions/register-probe.ts'
import { checkFunction, checkObject, checkOptions, checkString, unchecked } from '../checks.ts'
import type { ActionDefinition, ActionDefinitions, InvocationTrigger } from './definitions.ts'
import { checkDefined, createKeymap, findBinding, type Keymap } from './keymap.ts'

type UntypedHandler = (args: never, trigger: InvocationTrigger | undefined) => unknown

/** A catalogue without its types and hooks. */
export interface Catalog {
  readonly register: ActionRegister
  readonly defaults: Keymap
  readonly invoke: (action: string, args?: unknown, trigger?: InvocationTrigger) => Promise<unknown[]>
  /** Wraps a handler for the register. */
  readonly adapt: (action: string, handler: UntypedHandler) => ActionHandler
  readonly bind: (action: string, handler: UntypedHandler) => () => void
  readonly unbind: (action: string, handler: UntypedHandler) => void
  /** Listens to the keyboard until the function that it returns is called. The latest keymap is in force. */
  readonly listen: (keymap: Keymap) => () => void
}

export function createCatalog(name: string, definitions: ActionDefinitions): Catalog {
  if (process.env.NODE_ENV !== 'production') {
    checkObject(nameRegister(name), 'the definitions', definitions)
    for (const [action, definition] of Object.entries(definitions)) {
      const where = nameAction(name, action)
      for (const field of ['description', 'category'] as const) checkString(where, field, definition?.[field])
      checkOptions<ActionDefinition>(
        where,
        'its definition',
        definition,
        unchecked('description', 'category', 'defaultShortcuts', 'args'),
      )
    }
  }
  const defaults = createKeymap(name, definitions)
  // In parallel mode all handlers start inside `dispatch()`, which is how each can be given `current`.
  const register = new ActionRegister({ name, registry: { defaultExecutionMode: 'parallel' } })
  const bound = new Set<{ action: string; handler: UntypedHandler; dispose: () => void }>()
  const keymaps: Keymap[] = []
  let current: InvocationTrigger | undefined

  const inForce = (): Keymap => keymaps.at(-1) ?? defaults

  function describe(): void {
    probeOf(register)?.setCatalog({
      actions: inForce().entries,
      trigger: () => (current?.shortcut ? `${current.trigger} (${current.shortcut})` : current?.trigger),
    })
  }
  if (process.env.NODE_ENV !== 'production') describe()

  const invoke: Catalog['invoke'] = (action, args, trigger) => {
    checkDefined(name, definitions, action)
    if (process.env.NODE_ENV !== 'production' && trigger !== undefined)
      checkString(nameAction(name, action), 'the "trigger" of its trigger', trigger?.trigger)
    const outer = current
    current = trigger
    try {
      return register.dispatch(action, args)
    } finally {
      current = outer
    }
  }

  const adapt: Catalog['adapt'] = (action, handler) => {
    checkDefined(name, definitions, action)
    if (process.env.NODE_ENV !== 'production') checkFunction(nameAction(name, action), 'the handler', handler)
    const adapted: ActionHandler = (args) => handler(args as never, current)
    if (process.env.NODE_ENV !== 'production') describeWrapper(adapted, handler.name, () => handler)
    return adapted
  }

  function onKeyDown(event: KeyboardEvent): void {
    const binding = findBinding(inForce(), event)
    if (!binding) return
    if (register.hasHandlers(binding.action)) event.preventDefault()
    void invoke(binding.action, undefined, { trigger: 'keyboard', shortcut: binding.shortcut })
  }

  return {
    register,
    defaults,
    invoke,
    adapt,
    bind(action, handler) {
      const unregister = register.register(action, adapt(action, handler))
      const dispose = (): void => {
        bound.delete(binding)
        unregister()
      }
      const binding = { action, handler, dispose }
      bound.add(binding)
      return dispose
    },
    unbind(action, handler) {
      checkDefined(name, definitions, action)
      for (const binding of bound)
        if (binding.action === action && binding.handler === handler) binding.dispose()
    },
    listen(keymap) {
      keymaps.push(keymap)
      // On the window, so that every listener in the page runs first. React Native's has no events.
      window.addEventListener?.('keydown', onKeyDown)
      if (process.env.NODE_ENV !== 'production') describe()
      return () => {
        keymaps.splice(keymaps.indexOf(keymap), 1)
        if (keymaps.length === 0) window.removeEventListener?.('keydown', onKeyDown)
        if (process.env.NODE_ENV !== 'production') describe()
      }
    },
  }
}
