import { createTable, type TableRow } from '../../../bench/table.ts'

/** One way to keep rows in a state. */
export interface Shape<Rows> {
  create(size: number): Rows
  find(rows: Rows, id: number): TableRow | undefined
  /** The cheapest copy that an app can make, with one row replaced. */
  replace(rows: Rows, row: TableRow): Rows
}

const array: Shape<TableRow[]> = {
  create: (size) => createTable(size).rows,
  find: (rows, id) => rows[id],
  replace(rows, row) {
    const copy = [...rows]
    copy[row.id] = row
    return copy
  },
}

const object: Shape<Record<string, TableRow>> = {
  create: (size) => Object.fromEntries(array.create(size).map((row) => [`row-${row.id}`, row])),
  find: (rows, id) => rows[`row-${id}`],
  replace: (rows, row) => ({ ...rows, [`row-${row.id}`]: row }),
}

const map: Shape<Map<number, TableRow>> = {
  create: (size) => new Map(array.create(size).map((row) => [row.id, row])),
  find: (rows, id) => rows.get(id),
  replace: (rows, row) => new Map(rows).set(row.id, row),
}

export const shapes: Record<string, Shape<object>> = { array, object, map }
