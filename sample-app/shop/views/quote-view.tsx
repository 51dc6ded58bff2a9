import type { ReactNode } from 'react'
import { formatPrice } from '../../site/format.ts'
import type { Quote } from '../model/cart.ts'

/** A price, broken down. */
export function QuoteView({ quote }: { readonly quote: Quote }): ReactNode {
  return (
    <dl className="quote">
      <dt>Subtotal</dt>
      <dd>{formatPrice(quote.subtotal)}</dd>
      <dt>Shipping</dt>
      <dd>{quote.shipping === 0 ? 'Free' : formatPrice(quote.shipping)}</dd>
      <dt>Total</dt>
      <dd>
        <output aria-label="Total">{formatPrice(quote.total)}</output>
      </dd>
    </dl>
  )
}
