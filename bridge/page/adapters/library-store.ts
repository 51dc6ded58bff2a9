import { attachFrom, detach, observer } from '../../../runtime/observer/hub.ts'
import type { RegisterSubject, StoreSubject } from '../../../runtime/observer/subjects.ts'
import { captureStack } from '../places/stack-text.ts'
import type { ClientOptions } from './client-options.ts'
import { isAction, type Action } from './shapes.ts'

/** Enough to get through a library to the module or the render that made the store. */
export const ORIGIN_DEPTH = 50
const SANITIZED = 'the app has a stateSanitizer, so the panel does not see the real state'

/** What an adapter can do with its library's store. */
export interface StoreAccess {
  readonly library: string
  readonly name: string
  readonly getState: () => unknown
  /** Whether this is the store that the app has passed to `inspectStore`. */
  readonly isSameAs: (store: { getState(): unknown }) => boolean
  /** Sets the state, and reports nothing. A text says why that can never be done. */
  readonly setState: ((state: unknown) => void) | string
  /** Why `setState` would not give the app exactly this state. */
  readonly whyNotExact?: (state: unknown) => string | undefined
  readonly dispatch?: (action: Action) => void
  readonly whyNotSent: (type: string) => string | undefined
  readonly reportsLate?: boolean
}

const listed = new Set<WeakRef<LibraryStore>>()

function listedStores(): LibraryStore[] {
  for (const reference of listed) if (!reference.deref()) listed.delete(reference)
  return [...listed].flatMap((reference) => reference.deref() ?? [])
}

export function hasListedStores(): boolean {
  return listedStores().length > 0
}

/** If an adapter already lists this store, gives it the name where it has none, and returns true. */
export function adoptStore(store: { getState(): unknown }, name: string): boolean {
  const known = listedStores().find((each) => each.access.isSameAs(store))
  known?.offerName(name)
  return known !== undefined
}

/** Another library's store, as two subjects: a store for its state, and a register for its actions. */
export class LibraryStore {
  readonly access: StoreAccess
  register: RegisterSubject
  subject: StoreSubject
  readonly #options: ClientOptions
  readonly #reference = new WeakRef(this)
  /** The state that was last read, and what the sanitizer made of it. */
  #read: { readonly live: unknown; readonly shown: unknown } | undefined
  #reported: unknown

  constructor(access: StoreAccess, options: ClientOptions) {
    this.access = access
    this.#options = options
    this.register = this.#createRegister(access.name)
    this.subject = this.#createSubject(access.name)
  }

  /** Safe to repeat. */
  list(): void {
    if (listed.has(this.#reference)) return
    listedStores()
    listed.add(this.#reference)
    this.#reported = this.access.getState()
    const origin = captureStack(ORIGIN_DEPTH)
    attachFrom(this.register, origin)
    attachFrom(this.subject, origin)
  }

  unlist(): void {
    listed.delete(this.#reference)
    detach(this.register)
    detach(this.subject)
  }

  offerName(name: string): void {
    if (this.#options.name !== undefined || this.subject.name === name) return
    this.unlist()
    this.register = this.#createRegister(name)
    this.subject = this.#createSubject(name)
    this.list()
  }

  /** Reports a write, if the state has changed since the last one. */
  report(): void {
    const state = this.access.getState()
    if (Object.is(state, this.#reported)) return
    this.#reported = state
    observer?.storeWritten(this.subject, this.#shown(), 'update')
  }

  #shown(): unknown {
    const live = this.access.getState()
    if (!this.#read || !Object.is(this.#read.live, live))
      this.#read = { live, shown: this.#options.sanitizeState(live) }
    return this.#read.shown
  }

  #createRegister(name: string): RegisterSubject {
    const { library, dispatch, whyNotSent, reportsLate } = this.access
    return {
      kind: 'register',
      name,
      library,
      whyNotSent,
      reportsLate,
      handlers: () => [],
      catalog: () => [],
      tap: () => () => undefined,
      dispatch: async (type, payload) => {
        try {
          dispatch?.(actionOf(type, payload))
          return { status: 'ok' }
        } catch (error) {
          return { status: 'error', error }
        }
      },
    }
  }

  #createSubject(name: string): StoreSubject {
    const { library, whyNotExact, reportsLate } = this.access
    const setState = this.#options.sanitizesState ? SANITIZED : this.access.setState
    const strategy = `set by ${library}`
    const subject = {
      kind: 'store',
      name,
      library,
      strategy,
      reportsLate,
      read: () => this.#shown(),
    } as const
    if (typeof setState === 'string') return { ...subject, whyReadOnly: setState }
    const restore = (state: unknown): void => {
      setState(state)
      this.report()
    }
    const write = (state: unknown): void => {
      const reason = whyNotExact?.(state)
      if (reason !== undefined) throw new Error(reason)
      restore(state)
    }
    return { ...subject, restore, write, whyNotRestored: whyNotExact }
  }
}

/** An action's `payload`, if it has nothing else. Otherwise the whole action, which `actionOf` knows by its type. */
export function payloadOf(action: Action): unknown {
  const { type, payload } = action
  const hasMore = Object.keys(action).some((key) => key !== 'type' && key !== 'payload')
  return hasMore || (isAction(payload) && payload.type === type) ? action : payload
}

function actionOf(type: string, payload: unknown): Action {
  if (isAction(payload) && payload.type === type) return payload
  return payload === undefined ? { type } : { type, payload }
}
