import { instrument } from '@redux-devtools/instrument'
import { configureStore, createSlice, type PayloadAction, type StoreEnhancer } from '@reduxjs/toolkit'
import { createStore } from 'actionscope/core'
import { enableMapSet, freeze } from 'immer'
import jsan from 'jsan'
import { immer } from 'zustand/middleware/immer'
import { createStore as createZustand } from 'zustand/vanilla'
import { shapes, type Shape } from './shapes.ts'

interface State {
  rows: object
}

/** Changes the row with this id, and returns something that depends on the work. */
type Write = (id: number) => unknown

/** The write of one side, which changes another row each time. */
export function createWrite(side: string, shapeName: string, size: number): () => unknown {
  const shape = shapes[shapeName]
  const write = shape && sidesOf(shape, { rows: shape.create(size) })[side]?.()
  if (!write) throw new Error(`There is no side "${side}" with the shape "${shapeName}".`)
  let serial = 0
  return () => write((++serial * 7919) % size)
}

function sidesOf(shape: Shape<object>, first: State): Record<string, () => Write> {
  enableMapSet()
  function restock(draft: State, id: number): void {
    const row = shape.find(draft.rows, id)
    if (row) row.stock++
  }
  function restocked({ rows }: State, id: number): State {
    const row = shape.find(rows, id)
    return { rows: row ? shape.replace(rows, { ...row, stock: row.stock + 1 }) : rows }
  }
  // Redux Toolkit's own checks walk the whole state at each action, on every side alike, so they are left out.
  function toolkit(devTools: boolean, enhancers: StoreEnhancer[] = []): (id: number) => State {
    const { reducer, actions } = createSlice({
      name: 'table',
      initialState: first,
      reducers: { restock: (draft, { payload }: PayloadAction<number>) => restock(draft, payload) },
    })
    const store = configureStore({
      reducer,
      devTools,
      middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
      enhancers: (defaults) => defaults().concat(enhancers),
    })
    return (id) => (store.dispatch(actions.restock(id)), store.getState())
  }
  function reduxDevtools(serialize: (state: State) => string): Write {
    const write = toolkit(false, [instrument(undefined, { maxAge: 50, trace: true })])
    return (id) => serialize(write(id))
  }

  return {
    nothing: () => () => undefined,
    stringify() {
      const state = freeze(first.rows instanceof Map ? { rows: [...first.rows] } : first, true)
      return () => JSON.stringify(state)
    },
    copy() {
      const state = freeze(first, true)
      return (id) => restocked(state, id)
    },
    setValue() {
      const store = createStore('table', first)
      return (id) => store.setValue(restocked(store.getValue(), id))
    },
    update() {
      const store = createStore('table', first)
      return (id) => store.update((draft) => restock(draft, id))
    },
    zustand() {
      const store = createZustand<State>()(immer(() => freeze(first, true)))
      return (id) => store.setState((draft) => restock(draft, id))
    },
    toolkit: () => toolkit(true),
    // By default this is `JSON.stringify`. Only the `serialize` option keeps a Date, a Map or `undefined`.
    instrument: () => reduxDevtools((state) => jsan.stringify(state)),
    serialize: () => reduxDevtools((state) => jsan.stringify(state, null, null, true)),
  }
}
