import { delay } from '../../site/delay.ts'
import type { Product, Stock } from '../model/product.ts'

/** Where the products come from. */
export interface CatalogueService {
  readonly load: () => Promise<{ products: Product[]; stock: Stock }>
}

const products: Product[] = [
  { id: 'mug', name: 'Stoneware mug', description: 'Half-glazed, 350 ml', price: 1800 },
  { id: 'kettle', name: 'Gooseneck kettle', description: 'Matte steel, 900 ml', price: 6400 },
  { id: 'dripper', name: 'Ceramic dripper', description: 'For one or two cups', price: 2600 },
  { id: 'carafe', name: 'Glass carafe', description: 'Heatproof, 600 ml', price: 3200 },
  { id: 'grinder', name: 'Hand grinder', description: 'Steel burrs, oak body', price: 8900 },
  { id: 'moka', name: 'Moka pot', description: 'Stovetop, three cups', price: 3800 },
  { id: 'press', name: 'French press', description: 'Glass and brass, 1 litre', price: 4400 },
  { id: 'beans', name: 'House blend', description: 'Whole coffee beans, 250 g', price: 1450 },
]

const stock: Stock = { mug: 24, kettle: 8, dripper: 12, carafe: 9, grinder: 2, moka: 7, press: 0, beans: 500 }

/** A catalogue that answers from memory. */
export const catalogueService: CatalogueService = {
  async load() {
    await delay(30)
    return { products, stock }
  },
}
