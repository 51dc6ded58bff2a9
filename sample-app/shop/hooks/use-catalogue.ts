import { useStoreValue } from 'actionscope'
import { useShopStore } from '../contexts/shop-context.ts'
import { matches, type Product, type ProductId } from '../model/product.ts'

/** The products that match the applied search. */
export function useCatalogue(): { isLoading: boolean; products: Product[]; appliedSearch: string } {
  const { status, products } = useStoreValue(useShopStore('catalogue'))
  const appliedSearch = useStoreValue(useShopStore('search'), ({ applied }) => applied)
  return {
    isLoading: status === 'loading',
    products: products.filter((product) => matches(product, appliedSearch)),
    appliedSearch,
  }
}

/** The search as it is being typed. */
export function useTypedSearch(): string {
  return useStoreValue(useShopStore('search'), ({ typed }) => typed)
}

/** How many of a product are left. */
export function useStockOf(productId: ProductId): number {
  return useStoreValue(useShopStore('stock'), (stock) => stock[productId] ?? 0)
}
