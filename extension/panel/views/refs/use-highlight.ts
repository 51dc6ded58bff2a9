import { useEffect, useState } from 'react'
import type { Ref } from '../../../../analysis/session/subjects.ts'
import { useSubscription } from '../../state/panel-context.ts'

/** Gives a function that has the page highlight a ref's element, or none. The highlight ends with the view. */
export function useHighlight(): (ref: Ref | undefined) => void {
  const subscription = useSubscription()
  const [pointed, setPointed] = useState<Ref>()
  const id = pointed && !pointed.isGone ? pointed.id : undefined

  useEffect(() => {
    if (id === undefined) return undefined
    // A page that is out of reach has nothing to highlight, and drops the highlight when it hears of the break.
    const highlight = (ref: number | undefined): void =>
      void subscription.command({ name: 'highlight', ref }).catch(() => undefined)
    highlight(id)
    return () => highlight(undefined)
  }, [subscription, id])

  return setPointed
}
