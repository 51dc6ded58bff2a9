import { copyCallSite, noteCallSite } from '../../observer/call-sites.ts'
import type { HandlerFacts } from '../../observer/subjects.ts'
import type { Gate } from '../gate.ts'
import type { ActionHandler } from './handler.ts'
import type { HandlerConfig } from './handler-config.ts'
import type { Meter } from './handler-meter.ts'

/** What `getHandlers` tells about a handler. */
export interface HandlerInfo {
  readonly id: string
  readonly priority: number
  readonly blocking: boolean
  readonly once: boolean
  readonly debounce?: number | undefined
  readonly throttle?: number | undefined
  readonly timeout?: number | undefined
  readonly retries?: number | undefined
  readonly tags: readonly string[]
  readonly metadata: unknown
}

/**
 * Whether a hook's component is shown. It is `arriving` from a commit until its passive effects. It is `leaving`
 * once its layout effects are cleaned up, which Suspense also does. Only a `hidden` one handles nothing.
 */
export type Visibility = 'arriving' | 'visible' | 'leaving' | 'hidden'

/** What the registrations of one hook share. */
export interface HookState {
  visibility: Visibility
  /** Breaks ties of priority. It outlasts a change of the hook's options, and being hidden. */
  order: number
  /** The `order` of the moment when it was last shown. Breaks ties of claims to an id. */
  shownAt?: number
  gate: Gate
  /** Set by the register, which must be told of each change of `visibility`. */
  update?: () => void
}

/** The key under which a hook passes its state along with the configuration. */
export const HOOK = /* @__PURE__ */ Symbol()

let lastOrder = 0

/** The `order` of what is registered or shown now. */
export function nextOrder(): number {
  return ++lastOrder
}

/** One handler of one action, with its settings and its gate. */
export interface Registration extends HandlerFacts {
  readonly handler: ActionHandler
  readonly blocking: boolean
  /** As it was at the registration. */
  readonly config: HandlerConfig
  /** Read when needed, because a hook keeps these up to date. */
  readonly latest: Pick<HandlerConfig, 'metadata' | 'metrics'>
  readonly replaces: boolean
  readonly hook: HookState | undefined
  readonly place: { readonly order: number }
  /** Passed on to its successor. */
  gate: Gate
  /** When its throttle lets the next call through. */
  opensAt?: number
  /** It can be called with no check before and no work after. */
  isPlain: boolean
  /** It is in its action's list. Dispatches that began earlier may list one that no longer is. */
  isActive: boolean
  /** It was removed because it runs `once`. */
  isUsedUp?: boolean
  /** Made on demand, if it has `metrics`. */
  meter?: Meter | undefined
  stopListening?: () => void
}

/** The options that need work before or after a call, which a direct dispatch does not do. */
const TURN_OPTIONS = ['condition', 'debounce', 'throttle', 'once', 'metrics', 'cancelPrevious'] as const

/** Fills in the defaults. The caller may change or reuse the configuration afterwards. */
export function createRegistration(
  action: string,
  id: string,
  handler: ActionHandler,
  config: HandlerConfig & { readonly [HOOK]?: HookState },
): Registration {
  // Field by field, as a spread would miss those that are inherited.
  const names = [...TURN_OPTIONS, 'timeout', 'retries', 'retryDelay', 'signal'] as const
  const copy: HandlerConfig = Object.fromEntries(names.map((name) => [name, config[name]]))
  const hook = config[HOOK]
  const registration: Omit<Registration, 'source' | 'hasOwnId' | 'isFromHook' | 'isHidden'> = {
    action,
    id,
    handler,
    priority: config.priority ?? 0,
    blocking: config.blocking ?? true,
    config: { ...copy, tags: [...(config.tags ?? [])] },
    latest: config,
    replaces: config.replaceExisting ?? false,
    hook,
    place: hook ?? { order: nextOrder() },
    gate: hook?.gate ?? {},
    isPlain: !TURN_OPTIONS.some((name) => copy[name]),
    isActive: false,
  }
  if (process.env.NODE_ENV !== 'production') {
    Object.assign(registration, {
      source: () => sourceOf(handler),
      hasOwnId: config.id !== undefined,
      isFromHook: hook !== undefined,
      isHidden: () => hook?.visibility === 'hidden',
    })
    if (hook) copyCallSite(hook, registration)
    else noteCallSite(registration)
  }
  return registration as Registration
}

/** Whether two registrations of one action come from the same hook, or have the same id. */
export function isSameHandler(a: Registration, b: Registration): boolean {
  return a.place === b.place || a.id === b.id
}

/** Higher priorities run first, and equal ones in the order of registration. */
export function runsBefore(a: Registration, b: Registration): boolean {
  return a.priority > b.priority || (a.priority === b.priority && a.place.order < b.place.order)
}

export function describeHandler({ id, priority, blocking, config, latest }: Registration): HandlerInfo {
  const { metadata } = latest
  const { once = false, debounce, throttle, timeout, retries, tags = [] } = config
  return { id, priority, blocking, once, debounce, throttle, timeout, retries, tags: [...tags], metadata }
}

const sources = /* @__PURE__ */ new WeakMap<object, () => unknown>()

/** Tells the observer which function of the app a wrapper stands for, and names the wrapper's handler. */
export function describeWrapper(wrapper: object, name: string | undefined, source: () => unknown): void {
  Object.defineProperty(wrapper, 'name', { value: name })
  sources.set(wrapper, source)
}

/** The function that the app wrote, through any number of wrappers. */
function sourceOf(handler: object): unknown {
  const source = sources.get(handler)?.()
  return source ? sourceOf(source) : handler
}

/** Whether `<Activity>` hides its component. */
export function isHidden({ hook }: Registration): boolean {
  return hook?.visibility === 'hidden'
}

/** Of the registrations that have one id, the one that is to run: the last that replaces, or else the first. */
export function chooseHolder(claims: readonly Registration[]): Registration | undefined {
  // When one commit hides a page and shows the next, the new page's layout effects must reach its own handlers.
  const isSwitching = claims.some(({ hook }) => hook?.visibility === 'arriving')
  const candidates = claims
    .filter((claim) => !isHidden(claim) && !(isSwitching && claim.hook?.visibility === 'leaving'))
    .sort((a, b) => (a.hook?.shownAt ?? a.place.order) - (b.hook?.shownAt ?? b.place.order))
  return candidates.findLast(({ replaces }) => replaces) ?? candidates[0]
}

/** Whether a call of `register` is refused. It may wait only behind a hook that has `replaceExisting`. */
export function isRefused(added: Registration, others: readonly Registration[]): boolean {
  return !added.replaces && others.some((other) => !isHidden(other) && !(other.hook && other.replaces))
}

/** The hooks that lose the id to an earlier handler by mistake. None while React may still remove one. */
export function findDuplicates(holder: Registration, claims: readonly Registration[]): Registration[] {
  if (holder.replaces || claims.some(({ hook }) => hook?.visibility === 'arriving')) return []
  return claims.filter((claim) => claim !== holder && claim.hook?.visibility === 'visible')
}
