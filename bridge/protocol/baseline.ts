import { isEvent, type RecordOf, type WireRecord } from './records.ts'
import { withBlocked, withRun, withSkip } from './totals.ts'

type StoreKind = 'store' | 'write' | 'write-dropped'

/** A record about a store, with the app's own value in place of the patch. Each feed makes its own patches. */
type StoreEntry<Kind extends StoreKind = StoreKind> = Kind extends StoreKind
  ? Omit<RecordOf<Kind>, 'patch'> & { readonly held: unknown }
  : never

/** What the page's history is made of. */
export type Entry = Exclude<WireRecord, { kind: StoreKind }> | StoreEntry

type Fact = RecordOf<'stack' | 'register' | 'handler' | 'ref'> | StoreEntry<'store'>

const FACT_KINDS: ReadonlySet<string> = new Set<Fact['kind']>([
  'stack',
  'register',
  'handler',
  'store',
  'ref',
])

/** Whether an entry describes something that exists, and not something that happened. */
export function isFact(entry: Entry): entry is Fact {
  return FACT_KINDS.has(entry.kind)
}

/** What existed at one position in the history. Entries are folded into it as the history drops them. */
export class Baseline {
  #events = 0
  #cleared: number | undefined
  #facts = new Map<number, Fact>()

  clone(): Baseline {
    const copy = new Baseline()
    copy.#events = this.#events
    copy.#cleared = this.#cleared
    copy.#facts = new Map(this.#facts)
    return copy
  }

  snapshot(): Entry[] {
    return [
      { kind: 'snapshot' },
      ...this.#facts.values(),
      { kind: 'snapshot-end', events: this.#events, cleared: this.#cleared },
    ]
  }

  /** The events so far were removed on purpose, so nobody has missed them. */
  markCleared(): void {
    this.#cleared = this.#events
  }

  fold(entry: Entry): void {
    if (isEvent(entry)) this.#events++
    if (isFact(entry)) this.#facts.set(entry.id, entry)
    switch (entry.kind) {
      case 'gone':
        this.#facts.delete(entry.id)
        break
      case 'run-end':
        this.#update('handler', entry.handler, (fact) => ({ ...fact, totals: withRun(fact.totals, entry) }))
        break
      case 'run-blocked':
        this.#update('handler', entry.handler, (fact) => ({
          ...fact,
          totals: withBlocked(fact.totals, entry.duration),
        }))
        break
      case 'skip':
        this.#update('handler', entry.handler, (fact) => ({ ...fact, totals: withSkip(fact.totals) }))
        break
      case 'write':
        this.#update('store', entry.store, (fact) => ({ ...fact, held: entry.held }))
        break
      case 'mount':
        this.#update('ref', entry.ref, (fact) => ({ ...fact, target: entry.target }))
        break
      case 'wait': {
        const wait = { id: entry.id, waiter: entry.waiter, since: entry.time, stack: entry.stack }
        this.#update('ref', entry.ref, (fact) => ({ ...fact, waits: [...fact.waits, wait] }))
        break
      }
      case 'wait-end':
        this.#update('ref', entry.ref, (fact) => ({
          ...fact,
          waits: fact.waits.filter(({ id }) => id !== entry.wait),
        }))
        break
      default:
    }
  }

  /** Facts are replaced, never changed, because clones share them. */
  #update<Kind extends Fact['kind']>(
    kind: Kind,
    id: number,
    update: (fact: Extract<Fact, { kind: Kind }>) => Fact,
  ): void {
    const fact = this.#facts.get(id)
    if (fact?.kind === kind) this.#facts.set(id, update(fact as Extract<Fact, { kind: Kind }>))
  }
}
