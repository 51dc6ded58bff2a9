import type { ReactNode } from 'react'
import { formatCount, formatPrice } from '../../site/format.ts'
import { useCheckoutActions } from '../actions/use-checkout-actions.ts'
import { useShopActions } from '../actions/use-shop-actions.ts'
import { CartMovers } from '../contexts/shop-context.ts'
import { useCart } from '../hooks/use-cart.ts'
import { useStockOf } from '../hooks/use-catalogue.ts'
import { type CartLine, FREE_SHIPPING_FROM } from '../model/cart.ts'
import { LineMover } from './line-mover.tsx'
import { ProductPicture } from './product-picture.tsx'
import { QuoteView } from './quote-view.tsx'

/** The cart, and the way to the checkout. */
export function CartView(): ReactNode {
  const { lines, quote } = useCart()
  const { openCheckout } = useCheckoutActions()
  const isEmpty = lines.length === 0
  return (
    <section id="cart" className="card cart" aria-label="Cart">
      <h2>Your cart</h2>
      {isEmpty ? (
        <p className="muted">Nothing here yet. Orders from {formatPrice(FREE_SHIPPING_FROM)} ship free.</p>
      ) : (
        <>
          <ul>
            <CartMovers.Provider>
              {lines.map((line) => (
                <LineView key={line.productId} line={line} />
              ))}
            </CartMovers.Provider>
          </ul>
          <QuoteView quote={quote} />
        </>
      )}
      <button className="button primary" aria-disabled={isEmpty} onClick={openCheckout}>
        Check out
      </button>
    </section>
  )
}

/** The number of items, as a link to the cart. */
export function CartLink(): ReactNode {
  const { itemCount } = useCart()
  return (
    <a className="cart-link" href="#cart" aria-label={`Cart, ${formatCount(itemCount, 'item')}`}>
      <svg className="icon" viewBox="0 0 20 20" aria-hidden="true">
        <path d="M4 7h12l1 10H3ZM7 7V6a3 3 0 0 1 6 0v1" />
      </svg>
      <span aria-live="polite">{itemCount}</span>
    </a>
  )
}

function LineView({ line }: { readonly line: CartLine }): ReactNode {
  const { productId, name, price, quantity } = line
  const { addToCart, removeFromCart } = useShopActions()
  const left = useStockOf(productId)
  return (
    <li className="cart-line" aria-label={name}>
      <ProductPicture id={productId} />
      <span className="cart-line-name">{name}</span>
      <span className="price">{formatPrice(price * quantity)}</span>
      <div className="stepper">
        <button aria-label={`One fewer ${name}`} onClick={() => removeFromCart(productId)}>
          −
        </button>
        <output aria-label={`Quantity of ${name}`}>{quantity}</output>
        <button
          aria-label={`One more ${name}`}
          aria-disabled={left === 0}
          onClick={() => addToCart(productId)}
        >
          +
        </button>
      </div>
      <LineMover line={line} />
    </li>
  )
}
