import { useMemo } from 'react'
import { useCheckoutDispatch } from '../contexts/checkout-context.ts'
import type { OrderForm } from '../model/order.ts'

interface CheckoutCallbacks {
  readonly openCheckout: () => void
  readonly closeCheckout: () => void
  readonly placeOrder: (form: OrderForm) => void
}

/** The checkout's actions, as callbacks for views. */
export function useCheckoutActions(): CheckoutCallbacks {
  const { dispatch, dispatchWithResult } = useCheckoutDispatch()
  return useMemo(
    () => ({
      openCheckout: () => void dispatch('openCheckout'),
      closeCheckout: () => void dispatch('closeCheckout'),
      // Unlike `dispatch`, this does not reject when the payment fails, which the dialog already shows.
      placeOrder: (form) => void dispatchWithResult('placeOrder', form),
    }),
    [dispatch, dispatchWithResult],
  )
}
