const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' })

/** Writes an amount of cents as a price. */
export function formatPrice(cents: number): string {
  return dollars.format(cents / 100)
}

/** Writes a number with its noun, as in "1 item" or "10,000 rows". */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
}
