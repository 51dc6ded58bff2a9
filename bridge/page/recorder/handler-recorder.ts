import { callSiteOf } from '../../../runtime/observer/call-sites.ts'
import type { HandlerFacts } from '../../../runtime/observer/subjects.ts'
import type { RecordOf } from '../../protocol/records.ts'
import { NO_TOTALS, type Totals } from '../../protocol/totals.ts'
import { nameOf } from '../../values/reflect.ts'
import type { HistoryWriter } from '../history/history-writer.ts'
import { withoutQuery } from '../places/paths.ts'
import type { Stack } from '../places/stack.ts'
import { stackTextOf } from '../places/stack-text.ts'

/** The page remembers this many handlers that are no longer registered. */
const MAX_INACTIVE = 1000
/** What a minifier, the React Compiler or Next.js calls a function that had no name. */
const GENERATED_NAME = /^(.?|t\d+|_temp\d*|.*\..*)$/

/** A register, as its handlers know it. */
export interface HandlerOwner {
  readonly id: number
  /** The same for a register that is created again by the same code. */
  readonly key: string
  readonly handlers: Set<Handler>
}

/** One handler, over all its registrations. It must not refer to them, as they lead to the register. */
export interface Handler {
  readonly id: number
  totals: Totals
  /** Handlers with the same key may be the same handler. */
  readonly key: string
  /** Absent once that register has gone. */
  owner?: HandlerOwner | undefined
  record?: RecordOf<'handler'>
  stack?: Stack | undefined
  /** Counts its registrations. */
  turn: number
}

/** Records handlers, and knows one that is registered again, so that it keeps its id and totals. */
export class HandlerRecorder {
  readonly #writer: HistoryWriter
  readonly #registrations = new WeakMap<HandlerFacts, { readonly handler: Handler; readonly turn: number }>()
  /** Oldest first. */
  readonly #inactive = new Set<Handler>()

  constructor(writer: HistoryWriter) {
    this.#writer = writer
  }

  /** Gives nothing for a handler that was removed before the recorder saw it. */
  readonly find = (facts: HandlerFacts): Handler | undefined => this.#registrations.get(facts)?.handler

  added(owner: HandlerOwner, facts: HandlerFacts): void {
    const known = this.#current(facts)
    if (known && !this.#inactive.has(known)) return
    const { capture, stacks, nextId } = this.#writer
    const site = callSiteOf(facts)
    const stack = stacks.intern(stackTextOf(site?.error))
    const action = capture.text(facts.action)
    const name = capture.text(facts.id)
    const functionName = nameOf(facts.source()).replace(/^bound /, '')
    const isUnnamed = !facts.hasOwnId && GENERATED_NAME.test(functionName)
    const hook = site?.component ? `useActionHandler in ${capture.text(site.component)}` : 'useActionHandler'
    const label = facts.hasOwnId ? name : !isUnnamed ? functionName : facts.isFromHook ? hook : 'handler'

    const key = JSON.stringify([owner.key, action, label, facts.hasOwnId])
    const handler = known ??
      this.#findEarlier(owner, key, facts.hasOwnId ? 'anywhere' : stack) ?? {
        id: nextId(),
        key,
        totals: NO_TOTALS,
        turn: 0,
      }
    this.#inactive.delete(handler)
    this.#registrations.set(facts, { handler, turn: ++handler.turn })
    owner.handlers.add(handler)
    handler.owner = owner
    const stackId = stacks.retain(stack)
    const earlierStack = handler.stack
    handler.stack = stack
    this.#append(handler, {
      kind: 'handler',
      id: handler.id,
      register: owner.id,
      action,
      name,
      label,
      isUnnamed: isUnnamed || undefined,
      stack: stackId,
      priority: String(facts.priority),
      totals: handler.totals,
    })
    stacks.release(earlierStack)
  }

  removed(facts: HandlerFacts, inactive: NonNullable<RecordOf<'handler'>['inactive']>): void {
    const handler = this.#current(facts)
    if (!handler?.record || !handler.owner || (handler.record.inactive && inactive !== 'unmounted')) return
    this.#append(handler, { ...handler.record, inactive, totals: handler.totals })
    this.#markInactive(handler)
  }

  /** A Provider that mounts again has a new register, so its handlers are still remembered. */
  ownerGone(owner: HandlerOwner): void {
    for (const handler of owner.handlers) {
      this.#leaveOwner(handler)
      this.#markInactive(handler)
    }
  }

  #current(facts: HandlerFacts): Handler | undefined {
    const known = this.#registrations.get(facts)
    return known?.turn === known?.handler.turn ? known?.handler : undefined
  }

  /** The latest one that was registered at the same place, or else in an earlier version of the same files. */
  #findEarlier(owner: HandlerOwner, key: string, stack: Stack | 'anywhere' | undefined): Handler | undefined {
    const candidates: Handler[] = []
    for (const other of this.#inactive) {
      const isFree =
        other.owner === undefined || (other.owner === owner && other.record?.inactive !== 'hidden')
      if (other.key === key && isFree) candidates.push(other)
    }
    if (stack === 'anywhere') return candidates.at(-1)
    const likeness = candidates.map((other) => compare(other.stack, stack))
    return candidates[likeness.lastIndexOf('same')] ?? candidates[likeness.indexOf('updated')]
  }

  #markInactive(handler: Handler): void {
    this.#inactive.add(handler)
    const [oldest] = this.#inactive
    if (!oldest || this.#inactive.size <= MAX_INACTIVE) return
    this.#inactive.delete(oldest)
    this.#leaveOwner(oldest)
    this.#writer.stacks.release(oldest.stack)
    oldest.turn++
  }

  #leaveOwner(handler: Handler): void {
    if (handler.owner?.handlers.delete(handler)) this.#writer.history.append({ kind: 'gone', id: handler.id })
    handler.owner = undefined
  }

  #append(handler: Handler, record: RecordOf<'handler'>): void {
    handler.record = record
    this.#writer.history.append(record)
  }
}

/** A hot update gives a file a new address, and may move its lines. */
function compare(earlier: Stack | undefined, later: Stack | undefined): 'same' | 'updated' | 'other' {
  if (earlier === later) return 'same'
  const [before = [], after = []] = [earlier?.appCalls(), later?.appCalls()]
  let likeness: 'same' | 'updated' = 'same'
  for (const [index, { url, line, column }] of after.entries()) {
    const old = before[index]
    if (!old || withoutQuery(old.url) !== withoutQuery(url)) return 'other'
    if (old.url !== url) likeness = 'updated'
    else if (old.line !== line || old.column !== column) return 'other'
  }
  return before.length === after.length ? likeness : 'other'
}
