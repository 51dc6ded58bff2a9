import { atom, useAtom } from 'jotai'
import { useAtomsDevtools } from 'jotai-devtools/utils'
import { StrictMode, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { proxy } from 'valtio'
import { devtools as valtioDevtools } from 'valtio/utils'
import { devtools, persist } from 'zustand/middleware'
import { immer } from 'zustand/middleware/immer'
import { createStore } from 'zustand/vanilla'
import { devtools as devtools4 } from 'zustand4/middleware'
import { createStore as createStore4 } from 'zustand4/vanilla'
import { plainRedux } from './redux-stores.ts'

const bears = createStore<{ bears: number; addBear: () => void }>()(
  devtools(
    persist(
      immer((set) => ({
        bears: 0,
        addBear: () =>
          set((draft) => {
            draft.bears++
          }),
      })),
      { name: `bears ${Math.random()}` },
    ),
    { name: 'Bears' },
  ),
)

const fish = createStore4<{ fish: number; addFish: () => void }>()(
  devtools4((set, get) => ({ fish: 0, addFish: () => set({ fish: get().fish + 1 }) }), { name: 'Fish' }),
)

const birds = proxy({ birds: 0 })
valtioDevtools(birds, { name: 'Birds', enabled: true })

const catsAtom = atom(0)
catsAtom.debugLabel = 'cats'

function Buttons(): ReactNode {
  const [cats, setCats] = useAtom(catsAtom)
  useAtomsDevtools('Cats')
  return (
    <>
      <button onClick={() => plainRedux.dispatch({ type: 'increment' })}>Redux</button>
      <button onClick={() => plainRedux.dispatch({ type: 'explode' })}>Throw</button>
      <button onClick={() => bears.getState().addBear()}>zustand 5</button>
      <button onClick={() => fish.getState().addFish()}>zustand 4</button>
      <button onClick={() => setCats(cats + 1)}>Jotai</button>
      <button onClick={() => birds.birds++}>Valtio</button>
    </>
  )
}

export function renderButtons(): void {
  Object.assign(window, { stores: { plainRedux, bears, fish, birds } })
  createRoot(document.body.appendChild(document.createElement('main'))).render(
    <StrictMode>
      <Buttons />
    </StrictMode>,
  )
}
