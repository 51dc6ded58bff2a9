import { configureStore, createSlice } from '@reduxjs/toolkit'
import { ActionRegister } from 'actionscope/core'
import { connectDevtools, inspectStore } from 'actionscope/devtools'
import { mountPanel } from 'actionscope/panel'
import { createStore } from 'zustand/vanilla'

const bears = createStore<{ count: number; add: () => void }>((set) => ({
  count: 0,
  add: () => set(({ count }) => ({ count: count + 1 })),
}))
const slice = createSlice({
  name: 'todos',
  initialState: [] as string[],
  reducers: { added: (todos, { payload }: { payload: string }) => [...todos, payload] },
})
const redux = configureStore({ reducer: { todos: slice.reducer } })

// One before the connection, and one after.
const removeBears = inspectStore(bears, { name: 'bears' })
connectDevtools()
inspectStore(redux, { name: 'redux' })
mountPanel()

const register = new ActionRegister<{ spot: string }>({ name: 'Forest' })
register.register('spot', () => bears.getState().add(), { id: 'count-bear' })
register.register('spot', (where) => void redux.dispatch(slice.actions.added(where)), { id: 'note-place' })
Object.assign(window, { bears, redux, register, removeBears })
