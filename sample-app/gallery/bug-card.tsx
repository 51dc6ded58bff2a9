import type { ComponentType, ReactNode } from 'react'

interface BugCardProps {
  readonly title: string
  /** What a user of the app would complain of. */
  readonly symptom: string
  /** The panel's view that shows the cause. */
  readonly view: 'Handlers' | 'Stores' | 'Refs' | 'Problems'
  /** What to look for in that view. */
  readonly clue: ReactNode
  /** The contexts that the demonstration needs. */
  readonly providers: ComponentType<{ children: ReactNode }>
  readonly children: ReactNode
}

/** The frame of one planted bug. */
export function BugCard({
  title,
  symptom,
  view,
  clue,
  providers: Providers,
  children,
}: BugCardProps): ReactNode {
  return (
    <section className="card bug" aria-label={title}>
      <div>
        <h2>{title}</h2>
        <p className="muted">{symptom}</p>
      </div>
      <div className="demo">
        <Providers>{children}</Providers>
      </div>
      <p className="clue">
        <strong>Find it in {view}.</strong> {clue}
      </p>
    </section>
  )
}

/** A labelled figure in a demonstration. */
export function Reading({
  label,
  children,
}: {
  readonly label: string
  readonly children: ReactNode
}): ReactNode {
  return (
    <div className="reading">
      <span aria-hidden="true">{label}</span>
      <output aria-label={label}>{children}</output>
    </div>
  )
}

/** Says what went wrong, once something has. */
export function Symptom({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    children && (
      <p className="notice" role="alert">
        {children}
      </p>
    )
  )
}
