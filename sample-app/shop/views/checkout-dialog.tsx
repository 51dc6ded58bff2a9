import { type ReactNode, useEffect, useRef, useState } from 'react'
import { formatPrice } from '../../site/format.ts'
import { useCheckoutActions } from '../actions/use-checkout-actions.ts'
import { useCheckoutRef } from '../contexts/checkout-context.ts'
import { useCheckout } from '../hooks/use-checkout.ts'
import type { Order } from '../model/order.ts'
import { CheckoutForm } from './checkout-form.tsx'
import { DialogHead } from './dialog-head.tsx'

/** The checkout. It does without `showModal()`, which would also cover and disable a panel docked in the page. */
export function CheckoutDialog(): ReactNode {
  const state = useCheckout()
  const { closeCheckout } = useCheckoutActions()
  const { setRef } = useCheckoutRef('checkoutDialog')

  const [opener] = useState(() => document.activeElement)
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement) opener.focus()
    },
    [opener],
  )

  useEffect(() => {
    const closeOnEscape = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') closeCheckout()
    }
    document.addEventListener('keydown', closeOnEscape)
    return () => document.removeEventListener('keydown', closeOnEscape)
  }, [closeCheckout])

  return (
    <dialog ref={setRef} open className="card checkout" aria-label="Checkout">
      <DialogHead closeLabel="Close" onClose={closeCheckout}>
        <h2>Checkout</h2>
      </DialogHead>
      {state.step === 'paid' ? <Receipt order={state.order} /> : <CheckoutForm />}
    </dialog>
  )
}

function Receipt({ order }: { readonly order: Order }): ReactNode {
  const { closeCheckout } = useCheckoutActions()
  const heading = useRef<HTMLHeadingElement>(null)
  useEffect(() => heading.current?.focus(), [])
  return (
    <div className="receipt">
      <svg className="icon" viewBox="0 0 20 20" aria-hidden="true">
        <path d="m5 10.5 3.5 3.5L15 6.5" />
      </svg>
      <h3 ref={heading} tabIndex={-1}>
        Order {order.number} is confirmed
      </h3>
      <p className="muted">
        {formatPrice(order.total)} paid by {order.email}.
      </p>
      <button className="button primary" onClick={closeCheckout}>
        Continue shopping
      </button>
    </div>
  )
}
