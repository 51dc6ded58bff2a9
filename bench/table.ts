/** The state that the benchmarks change one row of. */
export interface Table {
  rows: TableRow[]
}

/** `stock` is the field that changes. */
export interface TableRow {
  id: number
  name: string
  stock: number
}

/** A new table, which shares nothing with another: a store may freeze what it is given. */
export function createTable(size: number): Table {
  return { rows: Array.from({ length: size }, (_, id) => ({ id, name: `Item ${id}`, stock: 0 })) }
}
