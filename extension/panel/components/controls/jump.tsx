import type { ReactElement } from 'react'
import { usePanel } from '../../state/panel-context.ts'
import type { Selection } from '../../state/panel-state.ts'
import type { ViewName } from '../../state/settings.ts'

interface JumpProps {
  readonly to: Selection
  readonly view: ViewName
  readonly text: string
  readonly className?: string
}

/** A link that selects something, and turns to its view. */
export function Jump({ to, view, text, className = '' }: JumpProps): ReactElement {
  const { store } = usePanel()
  return (
    <button type="button" className={`link ${className}`} onClick={() => store.select(to, view)}>
      {text}
    </button>
  )
}
