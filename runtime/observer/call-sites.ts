// Where the app created a register or registered a handler. For development only.

/** Enough to get from a hook, through the app's own hooks, to its component. */
const DEPTH = 16

/** The observer reads the stack, if there ever is one. */
interface CallSite {
  readonly error: Error
  /** The component that was rendering. */
  readonly component: string | undefined
}

const sites = /* @__PURE__ */ new WeakMap<object, CallSite>()
let findComponent: (() => string | undefined) | undefined

export function noteCallSite(key: object, component?: string): void {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit')
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', DEPTH)
  sites.set(key, { error: new Error(), component })
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', limit)
}

/** For what a hook or a Provider sets up later, when the app's code is no longer on the stack. */
export function copyCallSite(from: object, to: object): void {
  const site = sites.get(from)
  if (site) sites.set(to, site)
}

/** That of a `RegisterSubject` or of `HandlerFacts`. */
export function callSiteOf(key: object): CallSite | undefined {
  return sites.get(key)
}

/** The React binding gives the way to answer `runningComponent`. */
export function setComponentFinder(find: () => string | undefined): void {
  findComponent = find
}

/** The name of the component whose render or effect is running, where React tells. */
export function runningComponent(): string | undefined {
  return findComponent?.()
}
