import { useInsertionEffect, useRef, useState } from 'react'
import { currentComponentName, currentOwner } from '../../react/component-name.ts'
import { useCommitEffect } from '../../react/use-commit-effect.ts'
import type { Selection } from '../selection.ts'
import type { Source } from '../source.ts'
import { tallyOf } from '../subscriber-tally.ts'

/** Counts the calling component among its stores' subscribers, and each render that one of them causes. */
export function useSubscriberTally<T, R>(source: Source<T>, selection: Selection<T, R>, selected: R): void {
  const [{ component, instance }] = useState(() => ({
    component: currentComponentName() ?? 'Anonymous',
    instance: currentOwner() ?? {},
  }))
  const lastCommit = useRef<{ selection: Selection<T, R>; selected: R } | undefined>(undefined)

  useCommitEffect(() => {
    const removers = (source.parts ?? [source]).map((store) => tallyOf(store).add(component, instance))
    return () => removers.forEach((remove) => remove())
  }, [source, component, instance])

  useInsertionEffect(() => {
    const last = lastCommit.current
    lastCommit.current = { selection, selected }
    // The selector of the last commit is the one that React asked whether to render again.
    const causes = last?.selection.causes
    if (!causes) return
    if (!Object.is(last.selected, selected)) {
      for (const store of causes) tallyOf(store).rendered(instance, store.getSnapshot())
    }
    causes.clear()
  })
}
