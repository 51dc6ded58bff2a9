import { useCheckoutHandler, useCheckoutStore } from '../contexts/checkout-context.ts'
import { useShopStore } from '../contexts/shop-context.ts'

/** Opens and closes the checkout. */
export function useDialogHandlers(): void {
  const cart = useShopStore('cart')
  const checkout = useCheckoutStore('checkout')

  useCheckoutHandler(
    'openCheckout',
    (_, controller) => {
      if (cart.getValue().length === 0) controller.abort('The cart is empty')
      else if (checkout.getValue().step === 'closed') checkout.setValue({ step: 'form' })
    },
    { id: 'open-dialog' },
  )

  useCheckoutHandler(
    'closeCheckout',
    (_, controller) => {
      if (checkout.getValue().step === 'paying') controller.abort('A payment is under way')
      else checkout.setValue({ step: 'closed' })
    },
    { id: 'close-dialog' },
  )
}
