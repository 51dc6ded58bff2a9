import { createActionContext, createRefContext, createStoreContext } from 'actionscope'
import type { CartLine } from '../model/cart.ts'
import type { FormErrors, Order, OrderForm } from '../model/order.ts'

interface CheckoutActions {
  openCheckout: void
  closeCheckout: void
  /** The `price` handler fills in `bill`. */
  placeOrder: OrderForm & { bill?: { lines: CartLine[]; total: number } }
}

declare global {
  namespace ReactContextRefs {
    interface Refs {
      checkoutField: { current: HTMLInputElement; meta: { name: keyof OrderForm } }
    }
  }
}

/** Where the customer is in the checkout. */
export type CheckoutState =
  | { step: 'closed' }
  | { step: 'form'; errors?: FormErrors; failure?: string }
  | { step: 'paying' }
  | { step: 'paid'; order: Order }

/** What a customer can do at the checkout. */
export const {
  Provider: CheckoutActionProvider,
  useActionDispatchWithResult: useCheckoutDispatch,
  useActionHandler: useCheckoutHandler,
} = createActionContext<CheckoutActions>('Checkout')

/** The state of the checkout, and the orders that came of it. */
export const { Provider: CheckoutStoreProvider, useStore: useCheckoutStore } = createStoreContext<{
  checkout: CheckoutState
  orders: Order[]
}>('Checkout', {
  checkout: { initialValue: { step: 'closed' }, description: 'Where the customer is in the checkout' },
  orders: { initialValue: [], description: 'Paid orders, oldest first' },
})

/** The dialog's element, which exists only while the checkout is open. */
export const { Provider: CheckoutRefProvider, useRefHandler: useCheckoutRef } = createRefContext<{
  checkoutDialog: HTMLDialogElement
}>('Checkout', { checkoutDialog: {} })
