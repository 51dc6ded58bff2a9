import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query/react'
import { delay } from '../site/delay.ts'

export const ROASTS = ['light', 'dark'] as const
export type Roast = (typeof ROASTS)[number]

export interface Bean {
  readonly name: string
  readonly notes: string
}

const BEANS: Record<Roast, Bean[]> = {
  light: [
    { name: 'Yirgacheffe', notes: 'Jasmine and lemon' },
    { name: 'Nyeri', notes: 'Blackcurrant and cane sugar' },
    { name: 'Huila', notes: 'Red apple and caramel' },
  ],
  dark: [
    { name: 'Mandheling', notes: 'Cedar and cocoa' },
    { name: 'Cerrado', notes: 'Hazelnut and molasses' },
  ],
}

export const beansApi = createApi({
  reducerPath: 'beansApi',
  baseQuery: fakeBaseQuery(),
  endpoints: (build) => ({
    getBeans: build.query<Bean[], Roast>({
      async queryFn(roast) {
        await delay(150)
        return { data: BEANS[roast] }
      },
    }),
  }),
})

export const { useGetBeansQuery } = beansApi
