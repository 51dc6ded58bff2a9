import { abortReason, type Limits, watchLimits } from '../abort.ts'
import { checkFunction, checkNotNegative, checkOptions, refuse, unchecked } from '../checks.ts'
import { catchAndLog } from '../errors.ts'
import { ListenerList } from '../listener-list.ts'
import { observer } from '../observer/hub.ts'
import type { RefSubject, RefWait } from '../observer/subjects.ts'
import { shareTarget } from './shared-target.ts'

/** What a context says about one of its refs. */
export interface RefDefinition<Target> {
  /** A readable name, which errors give beside the ref's key. */
  readonly name?: string | undefined
  /** Only for inference, as in `type: {} as HTMLCanvasElement`. */
  readonly type?: Target
  /** The panel flags a required ref while it is not mounted. */
  readonly required?: boolean | undefined
  /** How many milliseconds a wait for the mount may last. No limit by default. */
  readonly timeout?: number | undefined
  /** Another name for `timeout`. */
  readonly mountTimeout?: number | undefined
  /**
   * Gets each target once it is unmounted or replaced, or its Provider has unmounted. React also unmounts an
   * element's ref under StrictMode, and in every render if the ref is an inline function.
   */
  readonly cleanup?: ((target: Target) => void) | undefined
}

/** Ends a wait. Give no error if the target has mounted. */
type EndWait = (error?: unknown) => void

/** In development, what the observer is shown of each wait. */
const reportedWaits = /* @__PURE__ */ new WeakMap<EndWait, RefWait>()

/** The place for one target, with its listeners and its waits. Its owner attaches `subject`. */
export class RefSlot<Target extends object = object> {
  /** Change it with `set`. */
  target: Target | null = null
  /** Starts each error message. */
  readonly where: string
  /** The listener runs after the target changes. Returns a function that removes it. */
  readonly subscribe = (listener: () => void): (() => void) => this.#listeners.subscribe(listener)
  /** Set in development only. */
  declare readonly subject: RefSubject
  readonly #definition: RefDefinition<Target>
  readonly #timeout: number | undefined
  readonly #listeners: ListenerList
  readonly #waits = new Set<EndWait>()
  #disposed = false

  constructor(context: string, name: string, definition: RefDefinition<Target> = {}) {
    const alias = definition.name && definition.name !== name ? ` (${definition.name})` : ''
    this.where = `Ref "${name}"${alias} of "${context}"`
    this.#definition = definition
    this.#timeout = definition.timeout ?? definition.mountTimeout
    this.#listeners = new ListenerList(this.where)
    if (process.env.NODE_ENV !== 'production') {
      checkOptions<RefDefinition<Target>>(this.where, 'its definition', definition, {
        timeout: checkNotNegative,
        mountTimeout: checkNotNegative,
        cleanup: checkFunction,
        ...unchecked('name', 'type', 'required'),
      })
      this.subject = {
        kind: 'ref',
        name,
        context,
        required: definition.required ?? false,
        target: () => this.target,
        waits: () => [...this.#waits].map((end) => reportedWaits.get(end) as RefWait),
      }
    }
  }

  /** Mounts, replaces or, given nothing, unmounts the target. */
  readonly set = (target: Target | null | undefined): void => {
    const next = target ?? null
    if (process.env.NODE_ENV !== 'production' && next !== null && Object(next) !== next)
      refuse(this.where, 'a target', 'an element or an object', next)
    const previous = this.target
    if (next === previous) return
    // Something that finished loading too late would otherwise never be cleaned up.
    if (next && this.#disposed) return this.#cleanUp(next)
    this.target = next
    if (process.env.NODE_ENV !== 'production') observer?.refChanged(this.subject)
    if (next) for (const end of this.#waits) end()
    if (previous) this.#cleanUp(previous)
    this.#listeners.notify()
  }

  /** Makes a setter for one user of the slot, which does not unmount what the others have mounted. */
  readonly createSetter = shareTarget(this.set as (target?: object) => void)

  /**
   * Resolves to what `read` makes of the target, once there is one. A promise calls the `then` method of its
   * value and waits for the answer, so the limits hold until then. `waiter` names the component that waits.
   */
  wait<Result>(
    read: (target: Target) => Result,
    { timeout = this.#timeout, signal }: Limits,
    waiter: string | undefined,
  ): Promise<Result> {
    if (this.#disposed) return Promise.reject(this.#abandoned())
    return new Promise((resolve, reject) => {
      let hasTimedOut = false
      const stopWatching = watchLimits(
        { timeout, signal },
        () => {
          if (process.env.NODE_ENV !== 'production') hasTimedOut = true
          end(new Error(`${this.where} did not ${this.target ? 'resolve' : 'mount'} within ${timeout} ms.`))
        },
        () => end(abortReason(signal)),
      )
      const end: EndWait = (error) => {
        const isMounted = error === undefined
        const wasWaiting = this.#waits.delete(end)
        if (process.env.NODE_ENV !== 'production' && wasWaiting) {
          const outcome = isMounted ? 'mounted' : hasTimedOut ? 'timeout' : 'cancelled'
          observer?.refWaitEnded(this.subject, reportedWaits.get(end) as RefWait, outcome)
        }
        const result = isMounted ? Promise.resolve(read(this.target as Target)) : Promise.reject(error)
        result.finally(stopWatching).then(resolve, reject)
      }
      if (this.target) return end()
      this.#waits.add(end)
      if (process.env.NODE_ENV !== 'production') {
        const wait = { waiter, since: performance.now() }
        reportedWaits.set(end, wait)
        observer?.refWaitStarted(this.subject, wait)
      }
    })
  }

  /** Rejects every wait, present and future, and unmounts the target. */
  dispose(): void {
    this.#disposed = true
    for (const end of this.#waits) end(this.#abandoned())
    this.createSetter()(null)
  }

  #abandoned(): Error {
    return new Error(`${this.where} will not mount: its Provider has unmounted.`)
  }

  #cleanUp(target: Target): void {
    catchAndLog(this.where, 'its cleanup', () => this.#definition.cleanup?.(target))
  }
}
