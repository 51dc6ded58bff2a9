import { startApp } from '../site/start-app.tsx'
import { catalogueService } from './services/catalogue-service.ts'
import { createPaymentService } from './services/payment-service.ts'
import { ShopPage } from './shop-page.tsx'

if (process.env.NODE_ENV !== 'production') void import('./shop-scenario.ts')

startApp('Shop', <ShopPage catalogueService={catalogueService} paymentService={createPaymentService()} />)
