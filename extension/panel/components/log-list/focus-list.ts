/** Moves the focus to the list of the open view, for when the control that has it is about to go. */
export function focusList(view: HTMLElement | null): void {
  const target = view?.querySelector<HTMLElement>('[role="grid"]') ?? view?.querySelector('input')
  target?.focus()
}
