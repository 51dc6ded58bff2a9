import type { CartLine } from './cart.ts'

/** What the customer types at the checkout. */
export interface OrderForm {
  readonly email: string
  readonly cardNumber: string
}

/** A message for each field that needs fixing. */
export type FormErrors = { -readonly [Field in keyof OrderForm]?: string }

/** An order that has been paid for. */
export interface Order {
  readonly number: number
  readonly email: string
  readonly lines: readonly CartLine[]
  /** In cents. */
  readonly total: number
  readonly paymentId: string
  readonly placedAt: Date
}

/** Drops the spaces that people type and a payment service does not want. */
export function tidyForm({ email, cardNumber }: OrderForm): OrderForm {
  return { email: email.trim(), cardNumber: cardNumber.replaceAll(/[\s-]/g, '') }
}

/** Checks a tidied form. */
export function checkForm({ email, cardNumber }: OrderForm): FormErrors {
  const errors: FormErrors = {}
  if (!/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(email)) errors.email = 'Enter an address like you@example.com.'
  if (!/^\d{16}$/.test(cardNumber)) errors.cardNumber = 'Enter the 16 digits of the card.'
  return errors
}
