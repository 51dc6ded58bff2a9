/** The state that the benchmarks change one row of. */
export interface Table {
  rows: TableRow[]
}

/** About 80 bytes of JSON. `stock` is the field that changes. */
export interface TableRow {
  id: number
  name: string
  price: number
  inStock: boolean
  stock: number
}

/** A new table, which shares nothing with another: a store may freeze what it is given. */
export function createTable(size: number): Table {
  const row = (id: number): TableRow => ({
    id,
    name: `Product number ${id}`,
    price: id * 1.5,
    inStock: true,
    stock: 0,
  })
  return { rows: Array.from({ length: size }, (_, id) => row(id)) }
}
