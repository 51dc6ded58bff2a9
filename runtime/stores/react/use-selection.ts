import { useEffect, useMemo, useState, useSyncExternalStore } from 'react'
import { createSelection, type EqualityFn, type SelectionMemory } from '../selection.ts'
import { createSelectionWatcher } from '../selection-watcher.ts'
import { checkSource, combineSources, type Source } from '../source.ts'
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
      checkSource(hook, source)
      checkFunctions(hook, selector, isEqual ?? Object.is)
    }
    return createSelection(source, selector, isEqual, memory)
  }, [hook, source, selector, isEqual, memory])
  const watcher = useMemo(() => createSelectionWatcher<T, R>(source), [source])
  const selected = useSyncExternalStore(watcher.subscribe, selection.read, selection.readServed)
  // React takes up a new selection in a passive effect too, and there looks for a change since the render.
  useEffect(() => watcher.commit(selection, selected), [watcher, selection, selected])
  // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
  if (process.env.NODE_ENV !== 'production') useSubscriberTally(source, selection, selected)
  return selected
}

/** Several stores as one source, which keeps its identity while the array holds the same stores. */
export function useCombined<Values>(hook: string, stores: readonly Source<unknown>[]): Source<Values> {
  if (process.env.NODE_ENV !== 'production') {
    const given: unknown = stores
    if (!Array.isArray(given)) throw new TypeError(`${hook} needs an array of stores.`)
    stores.forEach((store) => checkSource(hook, store))
  }
  let [source, setSource] = useState(() => combineSources([...stores]))
  const { parts } = source
  if (parts?.length !== stores.length || stores.some((store, index) => store !== parts[index])) {
    setSource((source = combineSources([...stores])))
  }
  return source as Source<Values>
}

/** Throws, in the name of a hook, unless each of these is a function. */
export function checkFunctions(hook: string, ...given: unknown[]): void {
  for (const one of given) {
    if (typeof one !== 'function') throw new TypeError(`${hook} needs a function, not ${typeof one}.`)
  }
}

/** The selector of the whole value. */
export function whole<T>(value: T): T {
  return value
}
