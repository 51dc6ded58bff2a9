import type { ReactNode } from 'react'
import { formatCount } from '../../site/format.ts'
import { useShopActions } from '../actions/use-shop-actions.ts'
import { useShopRef } from '../contexts/shop-context.ts'
import { useCatalogue, useTypedSearch } from '../hooks/use-catalogue.ts'
import { ProductCard } from './product-card.tsx'

/** The search field and the products that match it. */
export function CatalogueView(): ReactNode {
  const { isLoading, products, appliedSearch } = useCatalogue()
  return (
    <div>
      <div className="catalogue-head">
        <div>
          <h1>Tools for unhurried coffee</h1>
          <output className="muted" aria-label="Search results">
            {isLoading ? 'Loading…' : formatCount(products.length, 'product')}
            {appliedSearch && ` for “${appliedSearch}”`}
          </output>
        </div>
        <SearchField />
      </div>
      <ul className="products" aria-label="Products" aria-busy={isLoading}>
        {products.map((product) => (
          <ProductCard key={product.id} product={product} />
        ))}
      </ul>
      {!isLoading && products.length === 0 && <NoResults />}
    </div>
  )
}

function SearchField(): ReactNode {
  const { search } = useShopActions()
  const { setRef } = useShopRef('searchInput')
  const typed = useTypedSearch()
  return (
    <div className="search">
      <svg className="icon" viewBox="0 0 20 20" aria-hidden="true">
        <path d="m13 13 4 4M15 9A6 6 0 1 1 3 9a6 6 0 0 1 12 0Z" />
      </svg>
      <input
        ref={setRef}
        type="search"
        aria-label="Search products"
        placeholder="Search products"
        value={typed}
        onChange={(event) => search(event.target.value)}
      />
    </div>
  )
}

function NoResults(): ReactNode {
  const { search } = useShopActions()
  const input = useShopRef('searchInput')
  function clear(): void {
    search('')
    input.target?.focus()
  }
  return (
    <div className="card no-results">
      <h2>Nothing matches</h2>
      <p className="muted">Try a material or a kind of brewer, such as “glass” or “pot”.</p>
      <button className="button" onClick={clear}>
        Clear search
      </button>
    </div>
  )
}
