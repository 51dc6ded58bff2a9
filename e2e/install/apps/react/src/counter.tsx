'use client'

import { createActionContext, createRefContext, createStoreContext, useStoreValue } from 'actionscope'
import { createStore } from 'actionscope/core'
import { type ReactNode, version } from 'react'

const Actions = createActionContext<{ add: number }>('Counter')
const Stores = createStoreContext('Counter', { count: 0 })
const Refs = createRefContext<{ note: HTMLInputElement }>('Counter')
const clicks = createStore('clicks', 0)

function Counter(): ReactNode {
  const count = Stores.useStore('count')
  const note = Refs.useRefHandler('note')
  const dispatch = Actions.useActionDispatch()
  const { setRef } = note

  Actions.useActionHandler(
    'add',
    (amount) => {
      count.update((value) => value + amount)
      clicks.update((value) => value + 1)
      note.target?.focus()
    },
    { id: 'apply' },
  )

  return (
    <main>
      <h1>React {version}</h1>
      <button onClick={() => void dispatch('add', 3)}>Add</button>
      <output>
        Count {useStoreValue(count)}, clicks {useStoreValue(clicks)}
      </output>
      <input ref={setRef} aria-label="Note" />
    </main>
  )
}

/** An action, a ref, and a store from each of two entries. Vite starts at main.tsx, and Next.js in app/. */
export const App = Stores.withProvider(Refs.withProvider(Actions.withProvider(Counter)))
