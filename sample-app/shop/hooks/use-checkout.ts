import { useStoreValue } from 'actionscope'
import { type CheckoutState, useCheckoutStore } from '../contexts/checkout-context.ts'

/** Where the customer is in the checkout. */
export function useCheckout(): CheckoutState {
  return useStoreValue(useCheckoutStore('checkout'))
}
