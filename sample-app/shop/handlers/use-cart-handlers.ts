import { LogLevel, useActionLogger, useLogMonitor } from 'actionscope'
import { useShopHandler, useShopStore } from '../contexts/shop-context.ts'
import type { ProductId } from '../model/product.ts'

/** Moves products between the shelf and the cart, one at a time. */
export function useCartHandlers(): void {
  const catalogue = useShopStore('catalogue')
  const stock = useShopStore('stock')
  const cart = useShopStore('cart')
  const { logAction } = useActionLogger()
  const { addLog } = useLogMonitor()

  function changeStock(productId: ProductId, by: number): void {
    stock.update((draft) => {
      draft[productId] = (draft[productId] ?? 0) + by
    })
  }

  useShopHandler(
    'addToCart',
    ({ productId }, controller) => {
      if (stock.getValue()[productId]) return
      addLog({ level: LogLevel.WARN, type: 'action', message: 'Out of stock', details: { productId } })
      controller.abort('Out of stock')
    },
    { id: 'check-stock', priority: 30 },
  )

  useShopHandler(
    'addToCart',
    ({ productId }) => {
      const product = catalogue.getValue().products.find(({ id }) => id === productId)
      if (!product) throw new Error(`The catalogue has no product "${productId}".`)
      cart.update((lines) => {
        const line = lines.find((other) => other.productId === productId)
        if (line) line.quantity += 1
        else lines.push({ productId, name: product.name, price: product.price, quantity: 1 })
      })
      logAction(`Added ${product.name} to the cart`, { productId })
    },
    { id: 'add-line', priority: 20 },
  )

  useShopHandler('addToCart', ({ productId }) => changeStock(productId, -1), {
    id: 'reserve-stock',
    priority: 10,
  })

  useShopHandler(
    'removeFromCart',
    ({ productId }, controller) => {
      const line = cart.getValue().find((other) => other.productId === productId)
      if (!line) return controller.abort('Not in the cart')
      cart.setValue(
        cart
          .getValue()
          .map((other) => (other === line ? { ...line, quantity: line.quantity - 1 } : other))
          .filter(({ quantity }) => quantity > 0),
      )
      logAction(`Removed ${line.name} from the cart`, { productId })
    },
    { id: 'remove-line', priority: 20 },
  )

  useShopHandler('removeFromCart', ({ productId }) => changeStock(productId, 1), {
    id: 'release-stock',
    priority: 10,
  })

  useShopHandler(
    'moveCartLine',
    ({ productId, by }, controller) => {
      const from = cart.getValue().findIndex((line) => line.productId === productId)
      if (from < 0) return controller.abort('Not in the cart')
      if (!cart.getValue()[from + by]) return controller.abort('No line to swap with')
      cart.update((lines) => {
        lines.splice(from + by, 0, ...lines.splice(from, 1))
      })
    },
    { id: 'move-line' },
  )

  // The stock stays as it is: these products are sold.
  useShopHandler('clearCart', () => cart.setValue([]), { id: 'empty-cart' })
}
