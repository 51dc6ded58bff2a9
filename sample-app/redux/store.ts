import { configureStore } from '@reduxjs/toolkit'
import { useDispatch, useSelector } from 'react-redux'
import { beansApi } from './beans-api.ts'
import { orderSlice } from './order-slice.ts'

export const store = configureStore({
  reducer: { order: orderSlice.reducer, beansApi: beansApi.reducer },
  middleware: (defaults) => defaults().concat(beansApi.middleware),
  devTools: { name: 'Roastery' },
})

export const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>()
export const useAppSelector = useSelector.withTypes<ReturnType<typeof store.getState>>()
