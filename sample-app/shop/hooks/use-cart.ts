import { useStoreValue } from 'actionscope'
import { useShopStore } from '../contexts/shop-context.ts'
import { type CartLine, type Quote, quoteFor } from '../model/cart.ts'

/** The cart's lines, the number of items in them, and their price. */
export function useCart(): { lines: CartLine[]; itemCount: number; quote: Quote } {
  const lines = useStoreValue(useShopStore('cart'))
  return { lines, itemCount: lines.reduce((sum, line) => sum + line.quantity, 0), quote: quoteFor(lines) }
}
