import { Polls, type Fold, type PollRule } from './polls.ts'

/** Which rows of a log are shown, and where. */
export interface RowRule<Row> {
  readonly matches: (row: Row) => boolean
  /** The row to nest under, if that one is shown. */
  readonly parentOf?: (row: Row) => Row | undefined
  /** Whether `matches` may yet give another answer. A rule with this does not nest. */
  readonly mayChange?: (row: Row) => boolean
  /** Folds the repeats of a poll, and the rows nested in them, into its newest row. Not with `mayChange`. */
  readonly polls?: PollRule<Row>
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

const CHECK_EVERY = 256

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
  #polls: Polls<Row> | undefined
  /** The rows that are folded away, each with the repeat that it is, or is nested in. */
  #folded = new Map<Row, Row>()
  /** The rows that are nested in each repeat that is folded away. */
  #nested = new Map<Row, Row[]>()
  /** The row that stands for each fold, where that is not its first. */
  readonly #heads = new WeakMap<Fold<Row>, Row>()
  /** The first rows of the folds that the user has opened. */
  readonly #unfolded = new WeakSet<Row>()

  /** How many rows the rule keeps out. */
  get hidden(): number {
    return Math.max(0, this.#examined - this.rows.length - this.#folded.size)
  }

  depthOf(row: Row): number {
    return this.#places.get(row)?.depth ?? 0
  }

  /** The key of the outermost row that this one is nested in, or its own. */
  rootKeyOf(row: Row): number {
    return this.#places.get(row)?.rootKey ?? row.key
  }

  /** For the row that stands for a poll, how many repeats there are, and whether they are listed. */
  repeatsOf(row: Row): { count: number; isUnfolded: boolean } | undefined {
    const fold = this.#polls?.foldOf(row)
    if (!fold || this.#headOf(fold) !== row || fold.count < 2) return undefined
    return { count: fold.count, isUnfolded: this.#unfolded.has(fold.first) }
  }

  /** Lists the repeats of a row's poll from the next update on, or folds them again. */
  toggleRepeats(row: Row): void {
    const first = this.#polls?.foldOf(row)?.first
    if (!this.#query || !first || !this.repeatsOf(row)) return
    if (!this.#unfolded.delete(first)) this.#unfolded.add(first)
    this.#restart(this.#query.rule)
  }

  update(query: RowQuery<Row>): void {
    const { source, rule, pausedAt = Infinity, selected } = query
    const earlier = this.#query
    this.#query = query
    const isNewRule = rule !== earlier?.rule
    if (isNewRule || source !== earlier.source) this.#restart(rule)
    const wanted = selected !== earlier?.selected ? selected : isNewRule ? undefined : this.exception
    if (isNewRule) this.exception = undefined

    this.#recheck(rule)
    for (let row; (row = source[this.#examined]) && row.key <= pausedAt; this.#examined++) {
      if (rule.matches(row)) this.#add(row, rule)
      if (rule.mayChange?.(row)) this.#changing.push(row)
      // A long log is read in one update, and to insert a row far from the end is slow.
      if (this.#examined % CHECK_EVERY === 0) this.#showUnlikeRepeats(rule)
    }
    this.#showUnlikeRepeats(rule)
    this.#showNewestRepeats(rule, selected)
    this.waiting = source.length - this.#examined

    if (wanted && !this.#places.has(wanted)) {
      this.exception = source.includes(wanted) ? wanted : undefined
      if (this.exception) this.#insert(wanted, rule)
    }
  }

  #add(row: Row, rule: RowRule<Row>): void {
    const parent = rule.parentOf?.(row)
    const repeat = parent && this.#folded.get(parent)
    if (repeat) return this.#foldAway(row, repeat)
    const repeats = parent && this.#places.has(parent) ? [] : (this.#polls?.add(row) ?? [])
    const first = this.#polls?.foldOf(row)?.first
    if (repeats.length === 0 || (first && this.#unfolded.has(first))) return this.#insert(row, rule)
    for (const each of repeats) this.#foldRepeat(each)
  }

  /** A poll is known only after its first few rows, which are listed by then. */
  #foldRepeat(repeat: Row): void {
    const last = this.#places.get(repeat)?.last
    if (!last) return this.#foldAway(repeat, repeat)
    const start = this.rows.lastIndexOf(repeat)
    const listed = this.rows.slice(start, this.rows.lastIndexOf(last) + 1)
    if (listed.some((row) => row === this.#query?.selected)) return
    this.rows.splice(start, listed.length)
    for (const row of listed) {
      this.#places.delete(row)
      this.#foldAway(row, repeat)
    }
  }

  #foldAway(row: Row, repeat: Row): void {
    this.#folded.set(row, repeat)
    if (row === repeat) return
    const nested = this.#nested.get(repeat)
    if (nested) nested.push(row)
    else this.#nested.set(repeat, [row])
  }

  #showUnlikeRepeats(rule: RowRule<Row>): void {
    for (const repeat of this.#polls?.takeUnlike() ?? []) this.#showRepeat(repeat, rule)
  }

  /** The newest repeat stands for its fold, at its own place in the list. A selected one keeps that role. */
  #showNewestRepeats(rule: RowRule<Row>, selected: Row | undefined): void {
    const polls = this.#polls
    if (!polls) return
    for (const fold of polls.advanced) {
      const head = this.#headOf(fold)
      const next = selected && polls.foldOf(selected) === fold ? selected : fold.last
      if (next !== head && !this.#unfolded.has(fold.first)) {
        this.#foldRepeat(head)
        // It stays if a row that is nested in it is selected.
        if (this.#places.has(head)) continue
        this.#showRepeat(next, rule)
      }
      this.#heads.set(fold, next)
      if (next === fold.last) polls.advanced.delete(fold)
    }
  }

  #headOf(fold: Fold<Row>): Row {
    return this.#heads.get(fold) ?? fold.first
  }

  #showRepeat(repeat: Row, rule: RowRule<Row>): void {
    for (const row of [repeat, ...(this.#nested.get(repeat) ?? [])]) this.#insert(row, rule)
    this.#nested.delete(repeat)
  }

  #restart({ polls }: RowRule<Row>): void {
    this.#polls = polls && new Polls(polls)
    this.#folded = new Map()
    this.#nested = new Map()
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
    this.#folded.delete(row)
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
