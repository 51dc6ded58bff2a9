import type { ReactNode } from 'react'
import { formatPrice } from '../../site/format.ts'
import { useShopActions } from '../actions/use-shop-actions.ts'
import { useStockOf } from '../hooks/use-catalogue.ts'
import type { Product } from '../model/product.ts'
import { ProductPicture } from './product-picture.tsx'

const LOW_STOCK = 3

/** One product of the catalogue. */
export function ProductCard({ product }: { readonly product: Product }): ReactNode {
  const { id, name, description, price } = product
  const { addToCart } = useShopActions()
  const left = useStockOf(id)
  return (
    <li className="card product" aria-label={name}>
      <ProductPicture id={id} />
      {left <= LOW_STOCK && <span className="stock">{left === 0 ? 'Sold out' : `Only ${left} left`}</span>}
      <h2>{name}</h2>
      <p className="muted">{description}</p>
      <div className="product-foot">
        <span className="price">{formatPrice(price)}</span>
        {/* Not `disabled`, which would drop the keyboard's focus with the last one. The handler refuses. */}
        <button
          className="button"
          aria-label={`Add ${name} to cart`}
          aria-disabled={left === 0}
          onClick={() => addToCart(id)}
        >
          Add
        </button>
      </div>
    </li>
  )
}
