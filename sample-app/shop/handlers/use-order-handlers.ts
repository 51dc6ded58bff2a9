import { LogLevel, useActionLogger, useLogMonitor, useRefs } from 'actionscope'
import { useCheckoutHandler, useCheckoutStore } from '../contexts/checkout-context.ts'
import { useShopDispatch, useShopStore } from '../contexts/shop-context.ts'
import { quoteFor } from '../model/cart.ts'
import { checkForm, type Order, tidyForm } from '../model/order.ts'
import type { PaymentService } from '../services/payment-service.ts'

const FIRST_ORDER_NUMBER = 1001

/** The pipeline of `placeOrder`: validate, price, pay, confirm. An abort skips the steps after it. */
export function useOrderHandlers(payments: PaymentService): void {
  const cart = useShopStore('cart')
  const checkout = useCheckoutStore('checkout')
  const orders = useCheckoutStore('orders')
  const fields = useRefs('checkoutField')
  const dispatchToShop = useShopDispatch()
  const { logAction, logError } = useActionLogger()
  const { addLog } = useLogMonitor()

  useCheckoutHandler(
    'placeOrder',
    (form, controller) => {
      if (checkout.getValue().step === 'paying') return controller.abort('A payment is under way')
      if (cart.getValue().length === 0) return controller.abort('The cart is empty')

      const tidied = tidyForm(form)
      const errors = checkForm(tidied)
      if (Object.keys(errors).length === 0) return controller.modifyPayload(() => tidied)

      checkout.setValue({ step: 'form', errors })
      fields.find(({ meta }) => errors[meta.name])?.current.focus()
      addLog({ level: LogLevel.WARN, type: 'action', message: 'The form is invalid', details: errors })
      controller.abort('The form is invalid')
    },
    { id: 'validate', priority: 40 },
  )

  useCheckoutHandler(
    'placeOrder',
    (_, controller) => {
      const lines = cart.getValue()
      const quote = quoteFor(lines)
      controller.modifyPayload((form) => ({ ...form, bill: { lines, total: quote.total } }))
      addLog({ level: LogLevel.DEBUG, type: 'action', message: 'Priced the order', details: quote })
    },
    { id: 'price', priority: 30 },
  )

  useCheckoutHandler(
    'placeOrder',
    async ({ cardNumber, bill }, controller) => {
      if (!bill) throw new Error('The order has not been priced.')
      checkout.setValue({ step: 'paying' })
      const payment = await payments.charge(cardNumber, bill.total).catch((error: unknown) => {
        checkout.setValue({
          step: 'form',
          failure: 'We could not reach the bank. You have not been charged.',
        })
        logError('The payment failed', error)
        throw error
      })
      if (payment.status === 'paid') return controller.setResult(payment.id)

      checkout.setValue({ step: 'form', failure: 'Your card was declined. Try another card.' })
      addLog({ level: LogLevel.WARN, type: 'action', message: 'The card was declined', details: payment })
      controller.abort('The card was declined')
    },
    { id: 'pay', priority: 20 },
  )

  useCheckoutHandler(
    'placeOrder',
    async ({ email, bill }, controller) => {
      const [paymentId] = controller.getResults()
      if (!bill || typeof paymentId !== 'string') throw new Error('The order has not been paid for.')
      const earlier = orders.getValue()
      const number = FIRST_ORDER_NUMBER + earlier.length
      const order: Order = { number, email, ...bill, paymentId, placedAt: new Date() }
      orders.setValue([...earlier, order])
      checkout.setValue({ step: 'paid', order })
      logAction(`Placed order ${number}`, order)
      controller.setResult(order)
      await dispatchToShop('clearCart')
    },
    { id: 'confirm', priority: 10 },
  )
}
