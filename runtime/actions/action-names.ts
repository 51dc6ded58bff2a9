import { checkString } from '../checks.ts'

/**
 * The base of an interface that maps each action to its payload, `void` for none. It is empty because an
 * index signature would let unknown actions compile.
 */
export interface ActionPayloadMap {}

/** The actions of a register that was given no type: any name, any payload. */
// oxlint-disable-next-line typescript/no-explicit-any -- On an untyped register, a handler states its own type.
export type UntypedActions = Record<string, any>

/** The name of one of the actions. */
export type ActionName<Actions> = keyof Actions & string

/** How messages name a register. */
export function nameRegister(context: string): string {
  return `Actions of "${context}"`
}

/** How messages name an action. */
export function nameAction(context: string, action: string): string {
  return `Action "${action}" of "${context}"`
}

/** Refuses anything but a name. */
export function checkAction(context: string, action: unknown): void {
  checkString(nameRegister(context), 'the action', action)
}
