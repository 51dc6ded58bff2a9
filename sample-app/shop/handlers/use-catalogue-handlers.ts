import { LogLevel, useActionLogger, useLogMonitor } from 'actionscope'
import { useShopHandler, useShopStore } from '../contexts/shop-context.ts'
import type { CatalogueService } from '../services/catalogue-service.ts'

/** Loads the catalogue and searches it. */
export function useCatalogueHandlers(service: CatalogueService): void {
  const catalogue = useShopStore('catalogue')
  const stock = useShopStore('stock')
  const search = useShopStore('search')
  const { logSystem } = useActionLogger()
  const { addLog } = useLogMonitor()

  useShopHandler(
    'loadCatalogue',
    async () => {
      const loaded = await service.load()
      // Loading again must not put back on the shelf what is in the cart or sold.
      stock.update((known) => ({ ...loaded.stock, ...known }))
      catalogue.setValue({ status: 'ready', products: loaded.products })
      logSystem(`Loaded ${loaded.products.length} products`)
    },
    { id: 'fetch-catalogue' },
  )

  useShopHandler(
    'search',
    ({ query }) => {
      search.update((draft) => {
        draft.typed = query
      })
    },
    { id: 'echo-query', priority: 20 },
  )

  useShopHandler(
    'search',
    ({ query }) => {
      search.update((draft) => {
        draft.applied = query.trim()
      })
      addLog({ level: LogLevel.DEBUG, type: 'action', message: 'Searched the catalogue', details: { query } })
    },
    { id: 'apply-search', priority: 10, debounce: 250 },
  )
}
