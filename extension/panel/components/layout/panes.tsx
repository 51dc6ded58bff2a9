import { useId, type ReactElement, type ReactNode } from 'react'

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

export function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const id = useId()
  return (
    <section className="section" aria-labelledby={id}>
      <h3 id={id}>{title}</h3>
      {children}
    </section>
  )
}

/** Fills a pane that has nothing to show, and says what to do next. */
export function Empty({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <div className="empty">
      <div>
        <h2>{title}</h2>
        {children}
      </div>
    </div>
  )
}
