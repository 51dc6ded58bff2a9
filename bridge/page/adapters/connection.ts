import { observer } from '../../../runtime/observer/hub.ts'
import { systemClock } from '../../clock.ts'
import { nodeHost } from '../node-host.ts'
import { withoutQuery } from '../places/paths.ts'
import { Stack } from '../places/stack.ts'
import { captureStack, stackTextOf } from '../places/stack-text.ts'
import { ClientOptions } from './client-options.ts'
import { LibraryStore, ORIGIN_DEPTH, payloadOf } from './library-store.ts'
import { isAction, isObject, type Action } from './shapes.ts'
import { OK, Step } from './step.ts'
import { warnOnce } from './warn-once.ts'
import { ASK_FOR_STATE, canMerge, isShallowEqual, mergeMessage, nameWrite } from './zustand.ts'

type Listener = (message: object) => void

/** A client does not say what it is, so it is known by its function that calls `connect`. A bundler may add a number. */
const LIBRARIES = new Map([
  ['extractConnectionInformation', 'zustand'],
  ['createReduxConnection', 'Jotai'],
  ['devtools', 'Valtio'],
])
/** With `persist` outside `devtools`, zustand does not report a rehydration. It is asked this long after it starts. */
const REHYDRATION_CHECKS_MS = [0, 100, 500, 1000, 2000, 3000, 5000, 10_000]

/** One client of `connect()`. Only zustand can be given an exact state, so the others are view-only. */
export class Connection {
  /** The client is answering a message of ours, which is no news to another tool. */
  isAnswering = false
  readonly #options: ClientOptions
  readonly #library: string
  readonly #store: LibraryStore
  readonly #listeners = new Set<Listener>()
  /** What the client last told. */
  #live: unknown
  /** The same, or an equal object that the panel already holds. */
  #state: unknown
  /** Several zustand stores share this connection, through their `store` option. */
  #isShared = false

  constructor(given: unknown) {
    const options = (this.#options = new ClientOptions(given))
    const { calls } = new Stack(stackTextOf(captureStack(ORIGIN_DEPTH)), true)
    const [known] = calls.flatMap(
      ({ served }) => LIBRARIES.get(served.name?.replace(/\$?\d+$/, '') ?? '') ?? [],
    )
    const library = (this.#library = known ?? 'its library')
    const url = calls.find(({ dependency }) => dependency === undefined)?.served.url
    const file = url === undefined ? '' : ` (${withoutQuery(url).split('/').at(-1)})`
    const name = options.name ?? (known ?? 'store') + file
    this.#store = new LibraryStore(
      {
        library,
        name,
        reportsLate: library === 'Jotai' || library === 'Valtio',
        getState: () => this.#state,
        isSameAs: (other) => this.#holds(other.getState()),
        setState:
          library === 'zustand'
            ? (state) => this.#merge(state)
            : `${library} cannot be given back exactly the state that it had`,
        whyNotExact: (state) => this.#whyNotMerged(state),
        whyNotSent: () => `Only a Redux store takes actions from the panel, and ${name} is not one.`,
      },
      options,
    )
  }

  /** It may come again, and after a `send`, so it clears nothing. */
  init(state: unknown): void {
    if (this.isAnswering) {
      this.#live = state
      return
    }
    this.#take(state)
    this.#store.list()
    this.#store.report()
  }

  send(sent: unknown, state: unknown): void {
    // With `null`, the second argument is a whole history.
    if (sent === null) return
    const action = readAction(sent)
    if (!action) return warnOnce('send() was ignored, because its action has no type.')
    const store = this.#store
    // Jotai's `useAtomsDevtools` starts with no state, and sends the first one as its action 1.
    if (this.#library === 'Jotai' && action.type === '1' && this.#state === undefined) {
      store.unlist()
      return this.init(state)
    }
    store.list()
    this.#take(state)
    observer?.libraryActing(store.subject)
    if (!this.#options.allows(action, state)) return

    const shown = this.#options.sanitizeAction(action)
    const isLate = store.access.reportsLate
    const author = isLate ? {} : observer?.findAuthorThroughLibrary()
    const stores = this.#isShared && isObject(state) ? Object.keys(state) : []
    const step = new Step(store.register, {
      worker: 'write',
      action: this.#library === 'zustand' ? nameWrite(shown.type, stores, author) : this.#nameOf(shown),
      // These two add only the time.
      payload: isLate ? undefined : payloadOf(shown),
      author,
    })
    step.resume(() => store.report())
    step.end(OK)
  }

  /** The store is listed until its last listener leaves. */
  subscribe(listener: Listener): () => void {
    this.#listeners.add(listener)
    if (this.#library === 'zustand') this.#watchStart()
    return () => {
      if (this.#listeners.delete(listener) && this.#listeners.size === 0) this.#store.unlist()
    }
  }

  unsubscribe(): void {
    this.#listeners.clear()
    this.#store.unlist()
  }

  /** Reports a change that zustand made with no `send`. */
  refresh(): void {
    if (this.#library !== 'zustand') return
    const before = this.#live
    this.#tell(ASK_FOR_STATE)
    if (isShallowEqual(before, this.#live)) return
    this.#take(this.#live)
    this.#store.report()
  }

  #watchStart(): void {
    // The connection is shared if each answer is a new object. A store that is still being made has no state to tell.
    const live = this.#live
    this.#tell(ASK_FOR_STATE)
    const first = this.#live
    this.#tell(ASK_FOR_STATE)
    this.#isShared = first !== this.#live
    this.#live = live
    const reference = new WeakRef(this)
    for (const delay of REHYDRATION_CHECKS_MS) refreshLater(reference, delay)
  }

  /** Jotai numbers its actions, or puts the time in their names. */
  #nameOf({ type }: Action): string {
    return this.#library === 'Jotai' ? 'update' : type
  }

  #take(state: unknown): void {
    this.#state = this.#live = state
  }

  #holds(state: unknown): boolean {
    this.refresh()
    const live = this.#live
    return (
      isObject(state) && (this.#isShared && isObject(live) ? Object.values(live) : [live]).includes(state)
    )
  }

  #whyNotMerged(state: unknown): string | undefined {
    const { name } = this.#store.subject
    // Each store has one listener. After `cleanup()` it still reports, but hears nothing.
    const stores = this.#isShared && isObject(state) ? Object.keys(state).length : 1
    if (this.#listeners.size < stores)
      return `${name} cannot be set, because the app has called its devtools.cleanup().`
    const known = this.#state
    this.refresh()
    if (this.#state !== known)
      return `${name} had changed without telling. The panel now shows that, so try again.`
    return canMerge(this.#state, state, this.#isShared)
      ? undefined
      : `zustand can only merge a plain object into ${name}, so both states must have the same keys.`
  }

  #merge(state: unknown): void {
    // A listener of the store may write to it in turn.
    this.#state = state
    this.#tell(mergeMessage(state))
    this.#tell(ASK_FOR_STATE)
  }

  #tell(message: object): void {
    const wasAnswering = this.isAnswering
    this.isAnswering = true
    try {
      for (const listener of this.#listeners) listener(message)
    } finally {
      this.isAnswering = wasAnswering
    }
  }
}

function refreshLater(connection: WeakRef<Connection>, delay: number): void {
  const clock = nodeHost?.clock ?? systemClock()
  clock.after(delay, () => connection.deref()?.refresh())
}

/** An action is a name, an object with a `type`, or such an object wrapped with its time. */
function readAction(sent: unknown): Action | undefined {
  if (typeof sent === 'string') return { type: sent }
  if (isObject(sent) && isAction(sent.action) && (sent.type ?? 'PERFORM_ACTION') === 'PERFORM_ACTION')
    return sent.action
  return isAction(sent) ? sent : undefined
}
