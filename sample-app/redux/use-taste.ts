import { create } from 'zustand'
import { devtools } from 'zustand/middleware'
import type { Roast } from './beans-api.ts'

interface Taste {
  readonly roast: Roast
  readonly chooseRoast: (roast: Roast) => void
}

export const useTaste = create<Taste>()(
  devtools(
    (set) => ({
      roast: 'light',
      chooseRoast: (roast) => set({ roast }),
    }),
    { name: 'Taste' },
  ),
)
