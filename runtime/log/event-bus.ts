import { checkCount, checkFunction, checkOptions, checkString, unchecked } from '../checks.ts'
import { ListenerList } from '../listener-list.ts'
import { attach, observer } from '../observer/hub.ts'
import type { LogFacts, LogSubject } from '../observer/subjects.ts'
import { LogLevel } from './log-level.ts'
import { summarize } from './summarize.ts'

/** How an event bus starts. */
export interface EventBusOptions {
  /** Names it in the panel and in errors. */
  readonly name?: string | undefined
  /** How many events `getHistory` keeps; 100 by default. 0 keeps none, which makes `emit` cheaper. */
  readonly maxHistory?: number | undefined
}

/** One emitted event. */
export interface EventRecord {
  readonly event: string
  /**
   * A summary of what was emitted, which keeps none of its objects alive. It is a plain copy, in which a DOM node,
   * an event, a function, a getter or a cycle becomes a label such as `[Circular]`. It is cut, and marked `…`, past
   * 8 levels, 100 items of one collection, 1,000 values in all or 1,000 characters of one string.
   */
  readonly data: unknown
  /** On the `Date.now()` clock. */
  readonly timestamp: number
}

interface EventListeners {
  readonly list: ListenerList<[data: unknown]>
  /** The app's listeners, each by the function that removes it. */
  readonly added: Map<() => void, unknown>
}

/** What a bus shares with its scopes. Events go by their full names here. */
interface Channel {
  readonly label: string
  readonly maxHistory: number
  readonly listeners: Map<string, EventListeners>
  history: EventRecord[]
  subject?: LogSubject
}

/** In development: what was emitted, while it is alive, for an observer that connects later. */
const originals = /* @__PURE__ */ new WeakMap<EventRecord, WeakRef<object>>()

/** Calls the listeners of named events, and remembers the latest events. `Events` maps each to its data. */
// oxlint-disable-next-line typescript/no-explicit-any -- On an untyped bus, a listener states its own type.
export class EventBus<Events extends object = Record<string, any>> {
  #channel: Channel
  #prefix = ''

  constructor(options: EventBusOptions = {}) {
    const { name = 'EventBus', maxHistory = 100 } = options
    const label = `Event bus "${name}"`
    if (process.env.NODE_ENV !== 'production')
      checkOptions<EventBusOptions>(label, 'the options', options, {
        maxHistory: checkCount(0),
        ...unchecked('name'),
      })
    const channel: Channel = (this.#channel = { label, maxHistory, listeners: new Map(), history: [] })
    if (process.env.NODE_ENV !== 'production')
      channel.subject = { kind: 'log', name, entries: () => channel.history.map(pastLogFacts) }
  }

  /** Adds a listener, and returns a function that removes it. */
  on<Name extends keyof Events & string>(event: Name, listener: (data: Events[Name]) => unknown): () => void {
    return this.#subscribe(event, listener, false)
  }

  /** Like `on`, for the next event alone. */
  once<Name extends keyof Events & string>(
    event: Name,
    listener: (data: Events[Name]) => unknown,
  ): () => void {
    return this.#subscribe(event, listener, true)
  }

  /** Removes a listener of the event, or all of them. */
  off<Name extends keyof Events & string>(event: Name, listener?: (data: Events[Name]) => unknown): void {
    this.#remove(this.#fullName(event), listener)
  }

  /** Calls the event's listeners in order, with the data itself. One that throws does not stop the rest. */
  emit<Name extends keyof Events & string>(
    event: Name,
    ...rest: undefined extends Events[Name] ? [data?: Events[Name]] : [data: Events[Name]]
  ): void
  emit(name: string, data?: unknown): void {
    const { label, maxHistory, listeners, history, subject } = this.#channel
    const event = this.#fullName(name)
    const timestamp = Date.now()
    if (process.env.NODE_ENV !== 'production' && subject) {
      attach(subject)
      observer?.logged(subject, toLogFacts({ event, data, timestamp }))
    }
    if (maxHistory > 0 && history.push({ event, data: summarize(data), timestamp }) > maxHistory)
      history.shift()
    if (process.env.NODE_ENV !== 'production') keepOriginal(history.at(-1), data)
    listeners.get(event)?.list.emit(label, `a listener of "${event}"`, data)
  }

  /** Removes the listeners and the history of this bus, or of this scope alone. */
  clear(): void {
    const channel = this.#channel
    for (const event of channel.listeners.keys()) if (event.startsWith(this.#prefix)) this.#remove(event)
    channel.history = channel.history.filter(({ event }) => !event.startsWith(this.#prefix))
  }

  /** A view of this bus in which the event `name` stands for `prefix:name`. */
  scope<Prefix extends string>(prefix: Prefix): EventBus<ScopedEvents<Events, Prefix>> {
    const scoped = new EventBus<ScopedEvents<Events, Prefix>>()
    scoped.#channel = this.#channel
    scoped.#prefix = `${this.#fullName(prefix)}:`
    return scoped
  }

  /** The latest events of this bus or scope, oldest first, under their full names. */
  getHistory(): EventRecord[] {
    return this.#channel.history.filter(({ event }) => event.startsWith(this.#prefix))
  }

  #fullName(name: string): string {
    if (process.env.NODE_ENV !== 'production') checkString(this.#channel.label, 'the name', name)
    return this.#prefix + name
  }

  #subscribe(name: string, listener: (data: never) => unknown, isOnce: boolean): () => void {
    const { label, listeners } = this.#channel
    const event = this.#fullName(name)
    if (process.env.NODE_ENV !== 'production') checkFunction(label, `the listener of "${event}"`, listener)
    const own: EventListeners = listeners.get(event) ?? { list: new ListenerList(label), added: new Map() }
    const unsubscribe = own.list.subscribe((data) => {
      if (isOnce) remove()
      listener(data as never)
    })
    const remove = (): void => {
      unsubscribe()
      if (own.added.delete(remove) && own.added.size === 0) listeners.delete(event)
    }
    own.added.set(remove, listener)
    listeners.set(event, own)
    return remove
  }

  #remove(event: string, listener?: unknown): void {
    for (const [remove, other] of this.#channel.listeners.get(event)?.added ?? [])
      if (!listener || other === listener) remove()
  }
}

type ScopedEvents<Events, Prefix extends string> = string extends keyof Events
  ? Events
  : { [Name in keyof Events as Name extends `${Prefix}:${infer Rest}` ? Rest : never]: Events[Name] }

function toLogFacts({ event, data, timestamp }: EventRecord): LogFacts {
  return { timestamp, level: LogLevel.DEBUG, type: 'event', message: event, details: data }
}

function keepOriginal(record: EventRecord | undefined, data: unknown): void {
  if (!record || typeof WeakRef !== 'function' || Object(data) !== data) return
  originals.set(record, new WeakRef(data as object))
}

function pastLogFacts(record: EventRecord): LogFacts {
  const data = originals.get(record)?.deref()
  if (data) return toLogFacts({ ...record, data })
  const isClipped = typeof record.data === 'string' && record.data.endsWith('…')
  return {
    ...toLogFacts(record),
    isSummary:
      originals.has(record) || isClipped || (typeof record.data === 'object' && record.data !== null),
  }
}
