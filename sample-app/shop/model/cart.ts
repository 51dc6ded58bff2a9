import type { ProductId } from './product.ts'

/** One product in the cart. */
export interface CartLine {
  productId: ProductId
  name: string
  /** Of one, in cents. */
  price: number
  quantity: number
}

/** What a cart costs, in cents. */
export interface Quote {
  readonly subtotal: number
  readonly shipping: number
  readonly total: number
}

/** The subtotal from which shipping is free. */
export const FREE_SHIPPING_FROM = 7500
const SHIPPING = 600

/** Prices a cart. */
export function quoteFor(lines: readonly CartLine[]): Quote {
  const subtotal = lines.reduce((sum, { price, quantity }) => sum + price * quantity, 0)
  const shipping = subtotal === 0 || subtotal >= FREE_SHIPPING_FROM ? 0 : SHIPPING
  return { subtotal, shipping, total: subtotal + shipping }
}
