import { ListenerList } from '../../listener-list.ts'
import { rankNodes } from './document-order.ts'
import { type ItemFacts, ListProbe } from './list-probe.ts'

/** Each change takes up to two nested commits, and React gives up on the app after 50. */
const MAX_CHANGES_IN_A_ROW = 16

/** What a list holds before any item has mounted, and so on a server. */
export const NO_VALUES: readonly never[] = []

/** How one kind of list orders and compares its items. With no way to order them, they stay as they came. */
export interface ListRules<Value> {
  readonly name: string
  /** Finds a target's node, to follow the document. With `tree` too, only while every item has one. */
  readonly dom?: (target: unknown) => Node | undefined
  /** Follow the component tree. */
  readonly tree?: 'parents-first' | 'children-first'
  readonly isSame?: (before: Value, after: Value) => boolean
}

export interface Entry<Value> extends ItemFacts {
  readonly value: Value
  /** The `nextRender()` of the render that made this entry. */
  readonly render?: number
}

export interface ListOwner<Value> {
  /** Asks for a `flush()` once the present commit is over. */
  readonly requestFlush: () => void
  /** Renders every item again, in one commit that ends with a `flush()`. */
  readonly renderAllItems: () => void
  onChange?: ((values: Value[]) => void) | undefined
  parentRef?: { readonly current: Node | null } | undefined
}

/**
 * The items under one Provider, in order. Items report one by one, each in constant time; `flush()` then
 * orders them all and tells the readers once.
 *
 * React does not say where a component is, but it renders parents first and runs layout effects children
 * first. So a commit in which every item renders shows their order, and after any other all are rendered again.
 */
export class ItemList<Value> {
  readonly owner: ListOwner<Value>
  readonly subscribe = (listener: () => void): (() => void) => this.#listeners.subscribe(listener)
  /** As of the last `flush()`; replaced, never changed. */
  values: readonly Value[] = NO_VALUES
  /** Set in development only. */
  declare private readonly probe: ListProbe
  readonly #rules: ListRules<Value>
  readonly #listeners: ListenerList
  readonly #entries = new Map<object, Entry<Value>>()
  /** The items that rendered in the latest commit, in the order of their effects. */
  readonly #rendered = new Set<object>()
  #indexByItem = new Map<object, number>()
  #indexByValue: Map<Value, number> | undefined
  #moves: MutationObserver | undefined
  #render = 0
  #committedRender = 0
  /** Renders up to this one were in earlier commits. */
  #flushedRender = 0
  #changesInARow = 0
  #isFlushRequested = false
  #mayHaveMoved = false
  #isCheckingForMove = false
  #hasUnstableValues = false

  constructor(rules: ListRules<Value>, owner: ListOwner<Value>) {
    this.#rules = rules
    this.owner = owner
    this.#listeners = new ListenerList(rules.name)
    if (process.env.NODE_ENV !== 'production') this.probe = new ListProbe(rules.name, rules.dom)
  }

  indexOfItem(item: object): number {
    return this.#indexByItem.get(item) ?? -1
  }

  /** Of the last item that has this value. */
  indexOfValue(value: Value): number {
    this.#indexByValue ??= new Map(this.values.map((each, index) => [each, index]))
    return this.#indexByValue.get(value) ?? -1
  }

  /** A number that grows with each call, and so tells the order in which items render. */
  nextRender(): number {
    return ++this.#render
  }

  /** Call it ahead of a commit's reports, so that two commits are never taken for one. */
  beginCommit(): void {
    if (this.#rendered.size > 0) this.#rendered.clear()
    // Under a hidden Activity, items commit without reporting, and then all report together when it is shown.
    if (this.#render === this.#committedRender) return
    this.#flushedRender = this.#committedRender
    this.#committedRender = this.#render
  }

  /** Call it when the Provider has new children: memoised rows may have moved, with no item rendering. */
  checkForMove(): void {
    if (!this.#mayHaveMoved && !this.#hasUnstableValues) this.#mayHaveMoved = this.#isCheckingForMove = true
  }

  report(item: object, entry: Entry<Value>): void {
    // An item that makes a new value in each render would change the list at each check. If the Provider's
    // parent renders for each change, that would never end.
    if (this.#isCheckingForMove && !Object.is(this.#entries.get(item)?.value, entry.value))
      this.#hasUnstableValues = true
    this.#entries.set(item, entry)
    // An effect may run again with no render, under StrictMode or Suspense.
    if ((entry.render ?? 0) > this.#flushedRender) this.#rendered.add(item)
    this.#mayHaveMoved = true
    this.#requestFlush()
  }

  remove(item: object): void {
    if (this.#entries.delete(item)) this.#requestFlush()
  }

  /** Works out the order, and tells the readers if anything has changed. */
  flush(): void {
    this.#isFlushRequested = false
    const order = this.#findOrder()
    this.#rendered.clear()
    this.#flushedRender = this.#render
    if (!order) return this.owner.renderAllItems()
    this.#mayHaveMoved = this.#isCheckingForMove = false
    if (process.env.NODE_ENV !== 'production') this.probe.show(new Map(order))
    this.#publish(order)
  }

  close(): void {
    this.#moves?.disconnect()
    this.#entries.clear()
    this.#indexByItem.clear()
    this.#indexByValue = undefined
    this.values = NO_VALUES
    if (process.env.NODE_ENV !== 'production') this.probe.show(this.#entries)
  }

  #requestFlush(): void {
    if (!this.#isFlushRequested) this.owner.requestFlush()
    this.#isFlushRequested = true
  }

  /** Gives nothing if all items must render again to show their order. */
  #findOrder(): [object, Entry<Value>][] | undefined {
    const { dom, tree } = this.#rules
    const entries = [...this.#entries]
    // The sort is stable, so items that have no rank come last, as they came.
    const sortBy = (rank: (item: object, entry: Entry<Value>) => number | undefined) =>
      entries.sort((a, b) => (rank(...a) ?? Number.MAX_VALUE) - (rank(...b) ?? Number.MAX_VALUE))
    sortBy((item) => this.#indexByItem.get(item))

    this.#moves?.disconnect()
    const nodes = dom ? entries.map(([, { target }]) => dom(target)) : []
    if (dom && (!tree || nodes.every(Boolean))) {
      const ranks = rankNodes(nodes)
      this.#watchMoves(ranks.keys())
      return sortBy((_, { target }) => ranks.get(dom(target)))
    }

    if (!tree || !this.#mayHaveMoved) return entries
    if (!entries.every(([item]) => this.#rendered.has(item))) return undefined
    const rendered = new Map([...this.#rendered].map((item, index) => [item, index]))
    return sortBy((item, { render }) => (tree === 'parents-first' ? render : rendered.get(item)))
  }

  /** A memoised item moves without rendering; only the DOM tells. */
  #watchMoves(nodes: Iterable<Node | undefined>): void {
    if (typeof MutationObserver === 'undefined') return
    const moves = (this.#moves ??= new MutationObserver(() => this.flush()))
    for (const parent of new Set(Array.from(nodes, (node) => node?.parentNode))) {
      if (parent) moves.observe(parent, { childList: true })
    }
    const root = this.owner.parentRef?.current
    if (root) moves.observe(root, { childList: true, subtree: true })
  }

  #publish(order: readonly [object, Entry<Value>][]): void {
    const { isSame = Object.is } = this.#rules
    const before = this.values
    const values = order.map(([item, { value }]) => {
      const index = this.indexOfItem(item)
      return index >= 0 && isSame(before[index] as Value, value) ? (before[index] as Value) : value
    })
    if (order.length === before.length && order.every(([item], index) => this.indexOfItem(item) === index)) {
      const isUnchanged = values.every((value, index) => Object.is(value, before[index]))
      if (isUnchanged || this.#changesInARow >= MAX_CHANGES_IN_A_ROW) {
        this.#changesInARow = 0
        if (isUnchanged) return
        if (process.env.NODE_ENV !== 'production') this.probe.warnOfLoop()
        return order.forEach(([item, entry], index) => {
          this.#entries.set(item, { ...entry, value: before[index] as Value })
        })
      }
    }
    this.values = values
    this.#indexByItem = new Map(order.map(([item], index) => [item, index]))
    this.#indexByValue = undefined
    this.#changesInARow++
    // The next flush resets the count of changes, unless the readers' renders cause another.
    this.#requestFlush()
    this.#listeners.notify()
    this.owner.onChange?.([...values])
  }
}
