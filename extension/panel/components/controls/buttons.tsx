import type { ComponentProps, ReactElement } from 'react'
import type { Mention } from '../../../../analysis/answers/mentions.ts'
import { usePanel } from '../../state/panel-context.ts'
import { selectionOf } from '../../state/panel-state.ts'
import type { ViewName } from '../../state/settings.ts'

export function Button(props: ComponentProps<'button'>): ReactElement {
  return <button type="button" className="button" {...props} />
}

export function LinkButton({ className = '', ...props }: ComponentProps<'button'>): ReactElement {
  return <button type="button" className={`link ${className}`} {...props} />
}

const VIEWS: Record<Mention['kind'], ViewName> = {
  dispatch: 'Actions',
  handler: 'Handlers',
  store: 'Stores',
  write: 'Stores',
  ref: 'Refs',
  log: 'Logs',
}

/** A link that selects what an answer mentions, and opens its view. */
export function Jump({ to, className = '' }: { to: Mention; className?: string }): ReactElement {
  const { store } = usePanel()
  return (
    <LinkButton className={className} onClick={() => store.select(selectionOf(to), VIEWS[to.kind])}>
      {to.text}
    </LinkButton>
  )
}
