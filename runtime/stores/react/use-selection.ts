import { useEffect, useInsertionEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react'
import { checkArray, checkFunction } from '../../checks.ts'
import { useCommitEffect } from '../../react/effects.ts'
import { currentComponentName, currentOwner } from '../../react/react-internals.ts'
import { createSelection, type EqualityFn, type Selection, type SelectionMemory } from '../selection.ts'
import { createSelectionWatcher } from '../selection-watcher.ts'
import { combineSources, endHydration, type Source } from '../source.ts'
import { checkOptionalFunction, checkSource } from '../store-checks.ts'
import { counterOf } from '../subscriber-counter.ts'

/** The one subscription behind every store hook. `hook` names the caller in errors. */
export function useSelection<T, R>(
  hook: string,
  source: Source<T>,
  selector: (value: T) => R,
  isEqual?: EqualityFn<R>,
): R {
  const [memory] = useState<SelectionMemory<R>>({})
  const selection = useMemo(() => {
    if (process.env.NODE_ENV !== 'production') {
      checkSource(hook, 'the store', source)
      checkFunction(hook, 'the selector', selector)
      checkOptionalFunction(hook, 'equalityFn', isEqual)
    }
    return createSelection(source, selector, isEqual, memory)
  }, [hook, source, selector, isEqual, memory])
  const watcher = useMemo(() => createSelectionWatcher<T, R>(source), [source])
  if (watcher.failure) throw watcher.failure
  const selected = useSyncExternalStore(watcher.subscribe, selection.read, selection.readServerValue)
  // React switches to a new selection in a passive effect too, and there looks for a change since the render.
  useEffect(() => watcher.commit(selection, selected), [watcher, selection, selected])
  // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
  if (process.env.NODE_ENV !== 'production') useSubscriberCount(source, selection, selected)
  // oxlint-disable-next-line react/rules-of-hooks -- as above
  if (process.env.NODE_ENV !== 'production') useEffect(() => endHydration(), [])
  return selected
}

/** Several stores as one source, which keeps its identity while the array holds the same stores. */
export function useCombined<Values>(hook: string, stores: readonly Source<unknown>[]): Source<Values> {
  if (process.env.NODE_ENV !== 'production') {
    checkArray(hook, 'the stores', stores)
    stores.forEach((store, index) => checkSource(hook, `the item at index ${index}`, store))
  }
  let [source, setSource] = useState(() => combineSources([...stores]))
  const { parts } = source
  if (parts?.length !== stores.length || stores.some((store, index) => store !== parts[index]))
    setSource((source = combineSources([...stores])))
  return source as Source<Values>
}

export function selectAll<T>(value: T): T {
  return value
}

/** Counts the calling component among its stores' subscribers, and each render that one of them causes. */
function useSubscriberCount<T, R>(source: Source<T>, selection: Selection<T, R>, selected: R): void {
  const [{ component, instance }] = useState(() => ({
    component: currentComponentName() ?? 'Anonymous',
    instance: currentOwner() ?? {},
  }))
  const lastCommit = useRef<{ selection: Selection<T, R>; selected: R } | undefined>(undefined)

  useCommitEffect(() => {
    const removers = (source.parts ?? [source]).map((store) => counterOf(store).add(component, instance))
    return () => removers.forEach((remove) => remove())
  }, [source, component, instance])

  useInsertionEffect(() => {
    const last = lastCommit.current
    lastCommit.current = { selection, selected }
    // The selector of the last commit is the one that React asked whether to render again.
    const causes = last?.selection.causes
    if (!causes) return
    if (!Object.is(last.selected, selected)) {
      for (const store of causes) counterOf(store).rendered(instance, store.getSnapshot())
    }
    causes.clear()
  })
}
