/** Which rows of a log are shown, and where. */
export interface RowRule<Row> {
  readonly matches: (row: Row) => boolean
  /** The row to nest under, if that one is shown. */
  readonly parentOf?: (row: Row) => Row | undefined
  /** Whether `matches` may yet give another answer. A rule with this does not nest. */
  readonly mayChange?: (row: Row) => boolean
}

export interface RowQuery<Row> {
  /** Oldest first. It may grow in place; to lose rows, it must be replaced. */
  readonly source: readonly Row[]
  readonly rule: RowRule<Row>
  /** The last key to show. */
  readonly pausedAt: number | undefined
  /** On being selected, a row is shown whatever the rule says, until the rule changes. */
  readonly selected: Row | undefined
}

/** A chain that is deeper starts again at the left, so that an action that polls stays among the newest. */
export const MAX_NESTING = 8

interface Place<Row> {
  readonly depth: number
  readonly parent: Place<Row> | undefined
  readonly rootKey: number
  /** The last row of its subtree. */
  last: Row
}

/** The rows of a growing log that pass a filter. An update looks only at what is new or may still change. */
export class ShownRows<Row extends { readonly key: number }> {
  rows: Row[] = []
  /** How many rows have come since the pause. */
  waiting = 0
  /** The row that is shown only because it was selected. */
  exception: Row | undefined
  #query: RowQuery<Row> | undefined
  #examined = 0
  #places = new Map<Row, Place<Row>>()
  #changing: Row[] = []

  /** How many rows the rule keeps out. */
  get hidden(): number {
    return Math.max(0, this.#examined - this.rows.length)
  }

  depthOf(row: Row): number {
    return this.#places.get(row)?.depth ?? 0
  }

  update(query: RowQuery<Row>): void {
    const { source, rule, pausedAt = Infinity, selected } = query
    const earlier = this.#query
    this.#query = query
    const isNewRule = rule !== earlier?.rule
    if (isNewRule || source !== earlier.source) this.#restart()
    const wanted = selected !== earlier?.selected ? selected : isNewRule ? undefined : this.exception
    if (isNewRule) this.exception = undefined

    this.#recheck(rule)
    for (let row; (row = source[this.#examined]) && row.key <= pausedAt; this.#examined++) {
      if (rule.matches(row)) this.#insert(row, rule)
      if (rule.mayChange?.(row)) this.#changing.push(row)
    }
    this.waiting = source.length - this.#examined

    if (wanted && !this.#places.has(wanted)) {
      this.exception = source.includes(wanted) ? wanted : undefined
      if (this.exception) this.#insert(wanted, rule)
    }
  }

  #restart(): void {
    this.rows = []
    this.#examined = 0
    this.#places = new Map()
    this.#changing = []
  }

  #recheck(rule: RowRule<Row>): void {
    const leaving = new Set<Row>()
    this.#changing = this.#changing.filter((row) => {
      if (rule.matches(row)) this.#insert(row, rule)
      else if (this.#places.has(row) && row === this.#query?.selected) this.exception = row
      else if (this.#places.has(row)) leaving.add(row)
      return rule.mayChange?.(row)
    })
    if (leaving.size === 0) return
    this.rows = this.rows.filter((row) => !leaving.has(row))
    for (const row of leaving) this.#places.delete(row)
  }

  #insert(row: Row, rule: RowRule<Row>): void {
    const { rows } = this
    const places = this.#places
    if (places.has(row)) return
    const parentRow = rule.mayChange ? undefined : rule.parentOf?.(row)
    const parent = parentRow && places.get(parentRow)
    if (!parent || parent.depth === MAX_NESTING) {
      const before = rows.findLastIndex((other) => (places.get(other)?.rootKey ?? 0) < row.key)
      rows.splice(before + 1, 0, row)
      places.set(row, { depth: 0, parent: undefined, rootKey: row.key, last: row })
      return
    }
    const { last, depth, rootKey } = parent
    rows.splice(rows.lastIndexOf(last) + 1, 0, row)
    places.set(row, { depth: depth + 1, parent, rootKey, last: row })
    for (let above: Place<Row> | undefined = parent; above?.last === last; above = above.parent)
      above.last = row
  }
}
