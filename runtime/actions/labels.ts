/** How messages name a register. */
export function nameRegister(context: string): string {
  return `Actions of "${context}"`
}

/** How messages name an action. */
export function nameAction(context: string, action: string): string {
  return `Action "${action}" of "${context}"`
}
