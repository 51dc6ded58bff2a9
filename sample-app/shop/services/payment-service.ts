import { delay } from '../../site/delay.ts'

/** The bank's answer to a charge. */
type Payment =
  | { readonly status: 'paid'; readonly id: string }
  | { readonly status: 'declined'; readonly reason: string }

/** Takes payments. A refusal is an answer; `charge` rejects only when it gets none. */
export interface PaymentService {
  readonly charge: (cardNumber: string, cents: number) => Promise<Payment>
}

/** A card for each outcome. Any other number is approved too. */
export const TEST_CARDS = {
  approved: '4242424242424242',
  declined: '4000000000000002',
  outage: '4000000000000119',
} as const

/** Creates a payment service that never leaves the page. */
export function createPaymentService(): PaymentService {
  let payments = 0
  return {
    async charge(cardNumber, cents) {
      await delay(150)
      if (cardNumber === TEST_CARDS.outage) throw new Error('The payment service did not answer.')
      if (cardNumber === TEST_CARDS.declined) return { status: 'declined', reason: 'Insufficient funds' }
      if (!(cents > 0)) return { status: 'declined', reason: 'Nothing to charge' }
      return { status: 'paid', id: `payment-${++payments}` }
    },
  }
}
