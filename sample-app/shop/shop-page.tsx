import { composeProviders, RefProvider } from 'actionscope'
import { type ReactNode, useEffect, useRef } from 'react'
import { SiteLayout } from '../site/site-layout.tsx'
import { useShopActions } from './actions/use-shop-actions.ts'
import {
  CheckoutActionProvider,
  CheckoutRefProvider,
  CheckoutStoreProvider,
} from './contexts/checkout-context.ts'
import { ShopActionProvider, ShopRefProvider, ShopStoreProvider } from './contexts/shop-context.ts'
import { useCartHandlers } from './handlers/use-cart-handlers.ts'
import { useCatalogueHandlers } from './handlers/use-catalogue-handlers.ts'
import { useCommandHandlers } from './handlers/use-command-handlers.ts'
import { useDialogHandlers } from './handlers/use-dialog-handlers.ts'
import { useOrderHandlers } from './handlers/use-order-handlers.ts'
import { useCheckout } from './hooks/use-checkout.ts'
import type { CatalogueService } from './services/catalogue-service.ts'
import type { PaymentService } from './services/payment-service.ts'
import { CartLink, CartView } from './views/cart-view.tsx'
import { CatalogueView } from './views/catalogue-view.tsx'
import { CheckoutDialog } from './views/checkout-dialog.tsx'
import { HelpFooter } from './views/help-footer.tsx'

interface ShopServices {
  readonly catalogueService: CatalogueService
  readonly paymentService: PaymentService
}

const Providers = composeProviders(
  ShopStoreProvider,
  ShopActionProvider,
  ShopRefProvider,
  CheckoutStoreProvider,
  CheckoutActionProvider,
  CheckoutRefProvider,
  RefProvider,
)

/** Joins the layers: provides the contexts, gives the handlers their services and lays out the views. */
export function ShopPage(services: ShopServices): ReactNode {
  return (
    <Providers>
      <Shop {...services} />
    </Providers>
  )
}

function Shop({ catalogueService, paymentService }: ShopServices): ReactNode {
  useCatalogueHandlers(catalogueService)
  useCartHandlers()
  useDialogHandlers()
  useOrderHandlers(paymentService)
  const sheet = useCommandHandlers()

  const { loadCatalogue } = useShopActions()
  const requested = useRef(false)
  useEffect(() => {
    // StrictMode runs this effect twice.
    if (!requested.current) loadCatalogue()
    requested.current = true
  }, [loadCatalogue])

  const isOpen = useCheckout().step !== 'closed'
  return (
    <SiteLayout current="Shop" aside={<CartLink />} dialog={isOpen && <CheckoutDialog />}>
      <div className="shop">
        <CatalogueView />
        <CartView />
      </div>
      <HelpFooter sheet={sheet} />
    </SiteLayout>
  )
}
