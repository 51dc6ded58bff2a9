/** Moves the focus to the list of the view that holds `inside`, for when the control that has it is about to go. */
export function focusList(inside: HTMLElement | null): void {
  const view = inside?.closest('[role="tabpanel"]')
  const target = view?.querySelector<HTMLElement>('[role="grid"]') ?? view?.querySelector('input')
  target?.focus()
}
