import { createStore, usePersistedStore, useStoreValue } from 'actionscope'
import { createElement, type ReactNode, useEffect } from 'react'
import { createRoot } from 'react-dom/client'

function Items(): ReactNode {
  const items = usePersistedStore<string[]>('items', [])
  const shown = useStoreValue(items)
  // It builds on what it shows, so a page that has missed a change would lose it.
  useEffect(() => {
    Object.assign(window, { save: (item: string) => items.setValue([...shown, item]) })
  })
  return shown.join()
}

Object.assign(window, { createStore })
const main = document.querySelector('main')
if (main) createRoot(main).render(createElement(Items))
