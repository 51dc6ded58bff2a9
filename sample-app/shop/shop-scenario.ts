import { defineStressScenario } from 'actionscope/stress'
import type { CartLine } from './model/cart.ts'
import type { ProductId, Stock } from './model/product.ts'

// One with plenty in stock, one with two, and one that is sold out.
const PRODUCTS: ProductId[] = ['mug', 'grinder', 'press']

const someProduct = (random: () => number): { productId: ProductId | undefined } => ({
  productId: PRODUCTS[Math.floor(random() * PRODUCTS.length)],
})

/**
 * It has no setup, so it runs on the page's own components, and the checkout dialog really opens and closes.
 *
 * @public The export keeps the bundler from dropping this module, as the package has `sideEffects: false`.
 */
export const shopScenario = defineStressScenario<{ cart: CartLine[]; stock: Stock }>('Shop', {
  actions: {
    addToCart: someProduct,
    removeFromCart: someProduct,
    moveCartLine: (random) => ({ ...someProduct(random), by: random() < 0.5 ? -1 : 1 }),
    openCheckout: () => undefined,
    closeCheckout: () => undefined,
  },
  weights: { addToCart: 4, removeFromCart: 3 },
  invariants: {
    'a product has one line at most': ({ cart }) =>
      new Set(cart.map((line) => line.productId)).size === cart.length,
    'no line is empty': ({ cart }) => cart.every(({ quantity }) => quantity > 0),
    'no more than the two grinders are on the shelf or in the cart': ({ cart, stock }) =>
      (stock.grinder ?? 0) + (cart.find((line) => line.productId === 'grinder')?.quantity ?? 0) <= 2,
  },
  count: 200,
  failOnError: true,
})
