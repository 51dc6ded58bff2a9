import { useContextRef, useRefs } from 'actionscope'
import { type ComponentProps, type ReactNode, useEffect, useId, useState } from 'react'
import { formatPrice } from '../../site/format.ts'
import { useCheckoutActions } from '../actions/use-checkout-actions.ts'
import { useCart } from '../hooks/use-cart.ts'
import { useCheckout } from '../hooks/use-checkout.ts'
import type { OrderForm } from '../model/order.ts'
import { TEST_CARDS } from '../services/payment-service.ts'
import { QuoteView } from './quote-view.tsx'

/** Takes the customer's details and places the order. */
export function CheckoutForm(): ReactNode {
  const state = useCheckout()
  const { quote } = useCart()
  const { placeOrder } = useCheckoutActions()
  const [email, setEmail] = useState('')
  const [cardNumber, setCardNumber] = useState('')
  const [firstField] = useRefs('checkoutField')
  useEffect(() => firstField?.current.focus(), [firstField])

  const { errors, failure } = state.step === 'form' ? state : {}
  const isPaying = state.step === 'paying'
  return (
    <form
      className="checkout-form"
      noValidate
      onSubmit={(event) => {
        event.preventDefault()
        placeOrder({ email, cardNumber })
      }}
    >
      <div className="checkout-fields">
        <Field
          label="Email"
          name="email"
          type="email"
          placeholder="you@example.com"
          error={errors?.email}
          value={email}
          onChange={(event) => setEmail(event.target.value)}
        />
        <Field
          label="Card number"
          name="cardNumber"
          inputMode="numeric"
          autoComplete="off"
          error={errors?.cardNumber}
          value={cardNumber}
          onChange={(event) => setCardNumber(event.target.value)}
        />
        <div className="test-cards">
          <span className="muted">Test cards</span>
          {Object.entries(TEST_CARDS).map(([outcome, digits]) => (
            <button
              key={outcome}
              type="button"
              aria-label={`Use the ${outcome} test card`}
              onClick={() => setCardNumber(digits.replaceAll(/\d{4}(?=\d)/g, '$& '))}
            >
              {outcome}
            </button>
          ))}
        </div>
      </div>
      <div className="checkout-summary">
        <QuoteView quote={quote} />
        {failure && (
          <p className="notice" role="alert">
            {failure}
          </p>
        )}
        <button className="button primary" aria-disabled={isPaying}>
          {isPaying ? 'Paying…' : `Pay ${formatPrice(quote.total)}`}
        </button>
      </div>
    </form>
  )
}

interface FieldProps extends ComponentProps<'input'> {
  readonly name: keyof OrderForm
  readonly label: string
  readonly error: string | undefined
}

function Field({ label, error, ...input }: FieldProps): ReactNode {
  const id = useId()
  const setRef = useContextRef('checkoutField', { name: input.name })
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        ref={setRef}
        id={id}
        required
        aria-invalid={Boolean(error)}
        aria-describedby={error && `${id}-error`}
        {...input}
      />
      {error && (
        <p id={`${id}-error`} className="field-error">
          {error}
        </p>
      )}
    </div>
  )
}
