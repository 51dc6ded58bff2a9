import { useMemo } from 'react'
import { useShopDispatch } from '../contexts/shop-context.ts'
import type { ProductId } from '../model/product.ts'

interface ShopCallbacks {
  readonly loadCatalogue: () => void
  readonly search: (query: string) => void
  readonly addToCart: (productId: ProductId) => void
  readonly removeFromCart: (productId: ProductId) => void
  readonly moveCartLine: (productId: ProductId, by: -1 | 1) => void
}

/** The shop's actions, as callbacks for views. */
export function useShopActions(): ShopCallbacks {
  const dispatch = useShopDispatch()
  return useMemo(
    () => ({
      loadCatalogue: () => void dispatch('loadCatalogue'),
      search: (query) => void dispatch('search', { query }),
      addToCart: (productId) => void dispatch('addToCart', { productId }),
      removeFromCart: (productId) => void dispatch('removeFromCart', { productId }),
      moveCartLine: (productId, by) => void dispatch('moveCartLine', { productId, by }),
    }),
    [dispatch],
  )
}
