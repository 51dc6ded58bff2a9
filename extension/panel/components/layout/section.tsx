import { useId, type ReactElement, type ReactNode } from 'react'

/** A titled part of a detail pane. */
export function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const id = useId()
  return (
    <section className="section" aria-labelledby={id}>
      <h3 id={id}>{title}</h3>
      {children}
    </section>
  )
}
