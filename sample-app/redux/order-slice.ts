import { createAsyncThunk, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { delay } from '../site/delay.ts'

interface Order {
  /** How many bags of each bean. */
  bags: Record<string, number>
  status: 'open' | 'sending' | 'sent'
  error: string | null
}

const MAX_BAGS = 3

export const placeOrder = createAsyncThunk('order/place', async (bags: Order['bags'], { dispatch }) => {
  await delay(250)
  const count = Object.values(bags).reduce((sum, amount) => sum + amount, 0)
  if (count > MAX_BAGS) throw new Error(`We can roast only ${MAX_BAGS} bags today.`)
  dispatch(emptied())
  return { count }
})

const initialState: Order = { bags: {}, status: 'open', error: null }

export const orderSlice = createSlice({
  name: 'order',
  initialState,
  reducers: {
    added(order, { payload: bean }: PayloadAction<string>) {
      order.bags[bean] = (order.bags[bean] ?? 0) + 1
      order.status = 'open'
    },
    emptied(order) {
      order.bags = {}
      order.error = null
    },
  },
  extraReducers: (builder) =>
    builder
      .addCase(placeOrder.pending, (order) => {
        order.status = 'sending'
        order.error = null
      })
      .addCase(placeOrder.fulfilled, (order) => {
        order.status = 'sent'
      })
      .addCase(placeOrder.rejected, (order, { error }) => {
        order.status = 'open'
        order.error = error.message ?? 'The order failed.'
      }),
})

export const { added, emptied } = orderSlice.actions
