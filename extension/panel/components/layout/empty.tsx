import type { ReactElement, ReactNode } from 'react'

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
