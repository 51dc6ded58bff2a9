import { useEffect, useMemo, useState, useSyncExternalStore } from 'react'
import { checkArray, checkFunction } from '../../checks.ts'
import { endHydration } from '../hydration.ts'
import { createSelection, type EqualityFn, type SelectionMemory } from '../selection.ts'
import { createSelectionWatcher } from '../selection-watcher.ts'
import { combineSources, type Source } from '../source.ts'
import { checkOptionalFunction, checkSource } from '../store-checks.ts'
import { useSubscriberTally } from './use-subscriber-tally.ts'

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
  const selected = useSyncExternalStore(watcher.subscribe, selection.read, selection.readServed)
  // React takes up a new selection in a passive effect too, and there looks for a change since the render.
  useEffect(() => watcher.commit(selection, selected), [watcher, selection, selected])
  // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
  if (process.env.NODE_ENV !== 'production') useSubscriberTally(source, selection, selected)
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
  if (parts?.length !== stores.length || stores.some((store, index) => store !== parts[index])) {
    setSource((source = combineSources([...stores])))
  }
  return source as Source<Values>
}

/** The selector of the whole value. */
export function whole<T>(value: T): T {
  return value
}
