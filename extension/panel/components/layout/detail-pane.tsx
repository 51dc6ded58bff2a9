import { useRef, type KeyboardEvent, type ReactElement, type ReactNode } from 'react'
import { IconButton } from '../controls/icon.tsx'

interface DetailPaneProps {
  readonly label: string
  /** Shown in its bar, before the button that closes it. */
  readonly heading: ReactNode
  readonly closeLabel?: string
  readonly onClose: () => void
  readonly children: ReactNode
}

/** The pane beside a list. Its button or Escape closes it, and the focus goes back to the list. */
export function DetailPane(props: DetailPaneProps): ReactElement {
  const { label, heading, closeLabel = 'Close details', onClose, children } = props
  const pane = useRef<HTMLElement>(null)

  const close = (): void => {
    focusList(pane.current)
    onClose()
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.nativeEvent.isComposing) return
    // DevTools has a use of its own for Escape.
    event.preventDefault()
    event.stopPropagation()
    close()
  }

  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- The key comes from a control inside.
    <section ref={pane} className="stack" aria-label={label} onKeyDown={onKeyDown}>
      <div className="bar detail-bar">
        {heading}
        <IconButton icon="cross" label={closeLabel} onClick={close} />
      </div>
      {children}
    </section>
  )
}

/** Moves the focus to the list of the view that holds `inside`, for when the control that has it is about to go. */
export function focusList(inside: HTMLElement | null): void {
  const view = inside?.closest('[role="tabpanel"]')
  const target = view?.querySelector<HTMLElement>('[role="grid"]') ?? view?.querySelector('input')
  target?.focus()
}
