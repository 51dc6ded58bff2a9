/** The things that the shop sells. */
export type ProductId = 'mug' | 'kettle' | 'dripper' | 'carafe' | 'grinder' | 'moka' | 'press' | 'beans'

/** One entry of the catalogue. */
export interface Product {
  readonly id: ProductId
  readonly name: string
  readonly description: string
  /** In cents. */
  readonly price: number
}

/** How many of each product can still be put in the cart. */
export type Stock = Partial<Record<ProductId, number>>

/** Whether every word of a search is in a product's name or description. */
export function matches({ name, description }: Product, search: string): boolean {
  const text = `${name} ${description}`.toLowerCase()
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word))
}
