import { createActionContext, createOrderedValues, createRefContext, createStoreContext } from 'actionscope'
import type { RefObject } from 'react'
import type { CartLine } from '../model/cart.ts'
import type { Product, ProductId, Stock } from '../model/product.ts'

interface ShopActions {
  loadCatalogue: void
  search: { query: string }
  addToCart: { productId: ProductId }
  removeFromCart: { productId: ProductId }
  moveCartLine: { productId: ProductId; by: -1 | 1 }
  clearCart: void
}

interface ShopStores {
  cart: CartLine[]
  catalogue: { status: 'loading' | 'ready'; products: Product[] }
  stock: Stock
  search: { typed: string; applied: string }
}

/** What a customer can do while browsing. */
export const {
  Provider: ShopActionProvider,
  useActionDispatch: useShopDispatch,
  useActionHandler: useShopHandler,
} = createActionContext<ShopActions>('Shop')

/** The state of the catalogue and the cart. */
export const { Provider: ShopStoreProvider, useStore: useShopStore } = createStoreContext<ShopStores>(
  'Shop',
  {
    cart: { initialValue: [], description: 'What the customer is about to buy' },
    catalogue: { initialValue: { status: 'loading', products: [] }, description: 'What the shop sells' },
    stock: {
      initialValue: {},
      description: 'How many of each product are neither sold nor in the cart',
      validator: (stock) => Object.values(stock).every((left) => left >= 0),
    },
    search: { initialValue: { typed: '', applied: '' }, description: 'The search as typed, and as applied' },
  },
)

/** The shop's named elements. */
export const { Provider: ShopRefProvider, useRefHandler: useShopRef } = createRefContext<{
  searchInput: HTMLInputElement
}>('Shop', { searchInput: { required: true } })

/** The button that moves each line of the cart, in the order of the lines. */
export const CartMovers = createOrderedValues<RefObject<HTMLButtonElement | null>>('Cart lines')
