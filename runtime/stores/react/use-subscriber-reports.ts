import { useEffect, useInsertionEffect, useRef } from 'react'
import { observer } from '../../observer/hub.ts'
import type { StoreSubject } from '../../observer/subjects.ts'
import { currentComponentName } from '../../react/component-name.ts'
import { storeSubjects } from '../store.ts'
import type { Selection } from './selection.ts'

interface Commit {
  readonly subject: StoreSubject | undefined
  readonly selection: Selection
  readonly selected: unknown
}

/** Tells the observer that a component subscribes to a store, and each time that the store makes it render. */
export function useSubscriberReports(
  store: object | null | undefined,
  selection: Selection,
  selected: unknown,
): void {
  const subject = store ? storeSubjects.get(store) : undefined
  const component = currentComponentName() ?? 'Anonymous'
  const lastCommit = useRef<Commit | undefined>(undefined)

  useEffect(() => {
    if (!subject) return undefined
    observer?.storeSubscriber(subject, component, 'added')
    return () => observer?.storeSubscriber(subject, component, 'removed')
  }, [subject, component])

  useInsertionEffect(() => {
    const last = lastCommit.current
    lastCommit.current = { subject, selection, selected }
    // If the previous selector still gives what it gave, it was a prop or state that caused this render.
    if (subject && last?.subject === subject && !Object.is(last.selection.latest, last.selected)) {
      observer?.storeSubscriber(subject, component, 'rendered')
    }
  })
}
