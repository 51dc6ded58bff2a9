import { acceptAny, checkFunction, checkNotNegative, checkOptions, refuse } from '../checks.ts'
import { contain } from '../errors.ts'
import { ListenerList } from '../listener-list.ts'
import { observer } from '../observer/hub.ts'
import type { RefSubject, RefWait } from '../observer/subjects.ts'
import { abortReason, type Limits, watchLimits } from './limits.ts'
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
  /** Gets each target once it is unmounted or replaced, or its Provider has unmounted. */
  readonly cleanup?: ((target: Target) => void) | undefined
}

/** The limits of one wait, and the component that waits. The timeout defaults to the definition's. */
export interface WaitOptions extends Limits {
  readonly waiter?: string | undefined
}

interface PendingWait extends RefWait {
  /** Give no error if the target has mounted. */
  end(error?: unknown): void
}

/** The place for one target, with its listeners and its waits. Its owner attaches `subject`. */
export class RefSlot<Target extends object = object> {
  /** Opens each error message. */
  readonly label: string
  /** The listener runs after the target changes. Returns a function that removes it. */
  declare readonly subscribe: (listener: () => void) => () => void
  /** Set in development only. */
  declare readonly subject: RefSubject
  readonly #definition: RefDefinition<Target>
  readonly #timeout: number | undefined
  readonly #listeners: ListenerList
  readonly #waits = new Set<PendingWait>()
  #target: Target | null = null
  #disposed = false

  constructor(context: string, name: string, definition: RefDefinition<Target> = {}) {
    const alias = definition.name && definition.name !== name ? ` (${definition.name})` : ''
    this.label = `Ref "${name}"${alias} of "${context}"`
    this.#definition = definition
    this.#timeout = definition.timeout ?? definition.mountTimeout
    this.#listeners = new ListenerList(this.label)
    this.subscribe = this.#listeners.subscribe
    if (process.env.NODE_ENV !== 'production') {
      checkOptions<RefDefinition<Target>>(this.label, 'its definition', definition, {
        name: acceptAny,
        type: acceptAny,
        required: acceptAny,
        timeout: checkNotNegative,
        mountTimeout: checkNotNegative,
        cleanup: checkFunction,
      })
      this.subject = {
        kind: 'ref',
        name,
        context,
        required: definition.required ?? false,
        target: () => this.#target,
        waits: () => [...this.#waits],
      }
    }
  }

  get target(): Target | null {
    return this.#target
  }

  /** Mounts, replaces or, given nothing, unmounts the target. */
  readonly set = (target: Target | null | undefined): void => {
    const next = target ?? null
    if (process.env.NODE_ENV !== 'production' && next !== null && Object(next) !== next)
      refuse(this.label, 'a target', 'an element or an object', next)
    const previous = this.#target
    if (next === previous) return
    // Something that finished loading too late would otherwise never be cleaned up.
    if (next && this.#disposed) return this.#cleanUp(next)
    this.#target = next
    if (process.env.NODE_ENV !== 'production') observer?.refChanged(this.subject)
    if (next) for (const wait of this.#waits) wait.end()
    if (previous) this.#cleanUp(previous)
    this.#listeners.notify()
  }

  /** Makes a setter for one user of the slot, which does not unmount what the others have mounted. */
  readonly createSetter = shareTarget(this.set as (target?: object) => void)

  /**
   * Resolves to what `read` makes of the target, once there is one. A promise calls the `then` method of its
   * value and waits for the answer, so the limits hold until then.
   */
  wait<Result>(
    read: (target: Target) => Result,
    { timeout = this.#timeout, signal, waiter }: WaitOptions,
  ): Promise<Result> {
    if (this.#disposed) return Promise.reject(this.#abandoned())
    return new Promise((resolve, reject) => {
      let timeoutError: Error | undefined
      const stopWatching = watchLimits(
        { timeout, signal },
        () => {
          const step = this.#target ? 'resolve' : 'mount'
          wait.end((timeoutError = new Error(`${this.label} did not ${step} within ${timeout} ms.`)))
        },
        () => wait.end(abortReason(signal)),
      )
      const wait: PendingWait = {
        waiter,
        since: performance.now(),
        end: (error) => {
          const isMounted = error === undefined
          const wasWaiting = this.#waits.delete(wait)
          if (process.env.NODE_ENV !== 'production' && wasWaiting) {
            const failure = timeoutError ? 'timeout' : 'cancelled'
            observer?.refWaitEnded(this.subject, wait, isMounted ? 'mounted' : failure)
          }
          const result = isMounted ? Promise.resolve(read(this.#target as Target)) : Promise.reject(error)
          result.finally(stopWatching).then(resolve, reject)
        },
      }
      if (this.#target) return wait.end()
      this.#waits.add(wait)
      if (process.env.NODE_ENV !== 'production') observer?.refWaitStarted(this.subject, wait)
    })
  }

  /** Rejects every wait, present and future, and lets go of the target. */
  dispose(): void {
    this.#disposed = true
    for (const wait of this.#waits) wait.end(this.#abandoned())
    this.createSetter()(null)
  }

  #abandoned(): Error {
    return new Error(`${this.label} will not mount: its Provider has unmounted.`)
  }

  #cleanUp(target: Target): void {
    contain(this.label, 'its cleanup', () => this.#definition.cleanup?.(target))
  }
}
