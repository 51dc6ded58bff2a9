import type { ReactElement, ReactNode } from 'react'

interface ScrollerProps {
  readonly label: string
  readonly className?: string
  readonly children: ReactNode
}

/** A pane that scrolls, and that the keyboard can scroll even when it holds nothing but text. */
export function Scroller({ label, className = '', children }: ScrollerProps): ReactElement {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- Scrolling is the interaction.
    <section className={`scroll ${className}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  )
}
