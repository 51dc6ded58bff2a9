import { checkString } from '../checks.ts'

/**
 * The base of an interface that maps each action to its payload, `void` for none. It is empty because an
 * index signature would let unknown actions compile.
 */
export interface ActionPayloadMap {}

/** The actions of a register that was given no type: any name, any payload. */
// oxlint-disable-next-line typescript/no-explicit-any -- On an untyped register, a handler states its own type.
export type UntypedActions = Record<string, any>

export type ActionName<Actions> = keyof Actions & string

export function nameRegister(register: string): string {
  return `Actions of "${register}"`
}

export function nameAction(register: string, action: string): string {
  return `Action "${action}" of "${register}"`
}

export function checkAction(register: string, action: unknown): void {
  checkString(nameRegister(register), 'the action', action)
}
