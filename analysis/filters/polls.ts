/** How the repeats of a poll are told from other rows. */
export interface PollRule<Row> {
  /** The same text for the rows that the same code made. None for a row that cannot be part of a poll. */
  readonly sourceOf: (row: Row) => string | undefined
  readonly timeOf: (row: Row) => number
  /** How a row ended, or `undefined` while it runs. A repeat that ends in another way keeps its own row. */
  readonly outcomeOf: (row: Row) => string | undefined
  /** Whether no poll goes on past this row. */
  readonly endsPolls?: (row: Row) => boolean
}

/** A source is a poll once it has made this many rows at a steady pace. */
const MIN_ROWS = 4
/** Rows that come faster than a screen's frames are a burst. */
const MIN_INTERVAL_MS = 6
/** The share by which one interval may differ from the one before. */
const JITTER = 0.3

/** The repeats of a poll that ended in the same way. */
export interface Fold<Row> {
  readonly first: Row
  /** The newest of them that has ended. */
  last: Row
  count: number
}

interface Source<Row> {
  /** The latest rows that came at a steady pace. Empty once it is known to be a poll. */
  steady: Row[]
  fold: Fold<Row> | undefined
}

/** Finds the polls among rows that arrive in order. */
export class Polls<Row extends { readonly key: number }> {
  /** The folds whose `last` has changed. The reader takes them out. */
  readonly advanced = new Set<Fold<Row>>()
  readonly #rule: PollRule<Row>
  readonly #sources = new Map<string, Source<Row>>()
  readonly #folds = new Map<Row, Fold<Row>>()
  /** The repeats whose outcome is still to be compared with that of their first row. */
  #unchecked: { row: Row; fold: Fold<Row>; source: Source<Row> }[] = []

  constructor(rule: PollRule<Row>) {
    this.#rule = rule
  }

  /** The fold that a row is the first of, or a repeat in. */
  foldOf(row: Row): Fold<Row> | undefined {
    return this.#folds.get(row)
  }

  /** Gives the rows that are now known to be repeats: this one, earlier ones too, or none. */
  add(row: Row): Row[] {
    if (this.#rule.endsPolls?.(row)) this.#sources.clear()
    const name = this.#rule.sourceOf(row)
    if (name === undefined) return []
    const source = this.#sources.get(name) ?? { steady: [], fold: undefined }
    this.#sources.set(name, source)
    if (source.fold) return this.#join(source, source.fold, [row])
    source.steady = this.#steadyUpTo(row, source.steady)
    if (source.steady.length < MIN_ROWS) return []
    const [first = row, ...repeats] = source.steady.splice(0)
    return this.#join(source, this.#begin(source, first), repeats)
  }

  /** Takes out of their folds, and gives, the repeats that have ended in another way than the first. */
  takeUnlike(): Row[] {
    const { outcomeOf } = this.#rule
    const unlike: Row[] = []
    const moved = new Map<Fold<Row>, Fold<Row>>()
    this.#unchecked = this.#unchecked.filter(({ row, fold, source }) => {
      const outcome = outcomeOf(row)
      if (outcome === undefined) return true
      const latest = moved.get(fold) ?? fold
      const isAlike = outcome === outcomeOf(latest.first)
      if (isAlike && row.key > latest.last.key) {
        latest.last = row
        this.advanced.add(latest)
      }
      if (isAlike && latest === fold) return false
      fold.count--
      if (isAlike) {
        latest.count++
        this.#folds.set(row, latest)
      } else {
        const next = { first: row, last: row, count: 1 }
        this.#folds.set(row, next)
        if (source.fold === latest) source.fold = next
        moved.set(fold, next)
        unlike.push(row)
      }
      return false
    })
    return unlike
  }

  #steadyUpTo(row: Row, earlier: Row[]): Row[] {
    const { timeOf } = this.#rule
    const [last, beforeLast] = [earlier.at(-1), earlier.at(-2)]
    const interval = last ? timeOf(row) - timeOf(last) : 0
    if (!last || interval < MIN_INTERVAL_MS) return [row]
    const expected = beforeLast ? timeOf(last) - timeOf(beforeLast) : interval
    return Math.abs(interval - expected) <= expected * JITTER ? [...earlier, row] : [last, row]
  }

  #begin(source: Source<Row>, first: Row): Fold<Row> {
    source.fold = { first, last: first, count: 1 }
    this.#folds.set(first, source.fold)
    return source.fold
  }

  #join(source: Source<Row>, fold: Fold<Row>, rows: Row[]): Row[] {
    for (const row of rows) {
      fold.count++
      this.#folds.set(row, fold)
      this.#unchecked.push({ row, fold, source })
    }
    return rows
  }
}
