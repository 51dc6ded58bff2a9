import type { RegisterSubject, StoreSubject } from '../../../runtime/observer/subjects.ts'

type Made = RegisterSubject | StoreSubject

/** React's development builds keep these names, in versions 18 and 19. */
const RENDERING = /\b(renderWithHooks|mountState|mountMemo|updateMemo)/
/** The frame of a module's own top level has no function name: "at URL:1:2" in V8, "@URL:1:2" in Firefox. */
const TOP_LEVEL = /^(?:\s+at |@)(\w+:\/\/\S+):\d+:\d+$/

const MAX_PER_MODULE = 100
const MAX_TRIED = 16
const MAX_NAMES = 10_000

/**
 * Keeps the twins that StrictMode, discarded renders and hot reloads leave behind out of the panel. It can only
 * judge from the stack that made them, so a twin that is put aside comes back when the app uses it.
 */
export class Namesakes {
  readonly #show: (subject: Made) => void
  readonly #hide: (subject: Made) => void
  readonly #hidden = new WeakSet<Made>()
  /** Made during a render, and not used since. */
  readonly #untried = new WeakSet<Made>()
  /** By kind and name, the one untried subject that is shown. */
  readonly #standIns = new Map<string, WeakRef<Made>>()
  /** By kind and name, the last few that were made during a render and then used. */
  readonly #tried = new Map<string, WeakRef<Made>[]>()
  /** By kind, name and module, those that the module made when it last ran, and the address that it ran under. */
  readonly #byModule = new Map<string, { url: string; made: WeakRef<Made>[] }>()

  constructor(show: (subject: Made) => void, hide: (subject: Made) => void) {
    this.#show = show
    this.#hide = hide
  }

  /** Shows a subject, and puts aside the twins that it replaces. */
  arrived(subject: Made, origin: Error | undefined): void {
    const stack = stackOf(origin)
    if (RENDERING.test(stack)) {
      this.#dismissStandIn(subject)
      this.#untried.add(subject)
      if (this.#usedNamesakes(subject).some(isInUse)) {
        this.#hidden.add(subject)
        return
      }
      this.#standIns.set(keyOf(subject), new WeakRef(subject))
    } else {
      const url = moduleOf(stack)
      if (url) this.#replaceEarlierRun(subject, url)
    }
    for (const names of [this.#standIns, this.#tried, this.#byModule]) {
      if (names.size > MAX_NAMES) names.delete(names.keys().next().value ?? '')
    }
    this.#show(subject)
  }

  /** The app wrote to it, subscribed to it or dispatched on it, so it is no leftover. */
  used(subject: Made): void {
    if (this.#untried.delete(subject)) {
      this.#dismissStandIn(subject)
      this.#replaceUnmounted(subject)
    }
    if (this.#hidden.delete(subject)) this.#show(subject)
  }

  left(subject: Made): void {
    this.#untried.delete(subject)
    this.#hidden.delete(subject)
  }

  #dismissStandIn(subject: Made): void {
    const standIn = this.#standIns.get(keyOf(subject))?.deref()
    this.#standIns.delete(keyOf(subject))
    if (standIn && this.#untried.has(standIn)) this.putAside(standIn)
  }

  #usedNamesakes(subject: Made): Made[] {
    return (this.#tried.get(keyOf(subject)) ?? []).flatMap((reference) => reference.deref() ?? [])
  }

  /** A component that mounts again, as on a hot reload, leaves behind what it had made before. */
  #replaceUnmounted(subject: Made): void {
    const earlier = this.#usedNamesakes(subject)
    for (const namesake of earlier) if (!isInUse(namesake)) this.putAside(namesake)
    const kept = [...earlier.filter(isInUse), subject].slice(-MAX_TRIED)
    this.#tried.set(
      keyOf(subject),
      kept.map((each) => new WeakRef(each)),
    )
  }

  /** A dev server that reloads a module in place gives it a new query string. */
  #replaceEarlierRun(subject: Made, url: string): void {
    const key = `${keyOf(subject)} ${url.split('?')[0]}`
    let run = this.#byModule.get(key)
    if (run?.url !== url) {
      for (const earlier of run?.made ?? []) this.putAside(earlier.deref())
      this.#byModule.set(key, (run = { url, made: [] }))
    }
    // A timer's callback looks like a top level too, and may make subjects without end.
    if (run.made.length < MAX_PER_MODULE) run.made.push(new WeakRef(subject))
  }

  /** Keeps it out of the panel until the app uses it. */
  putAside(subject: Made | undefined): void {
    if (!subject) return
    this.#hidden.add(subject)
    this.#hide(subject)
  }
}

function isInUse(subject: Made): boolean {
  return (subject.kind === 'store' ? (subject.subscribers?.() ?? []) : subject.handlers()).length > 0
}

function keyOf({ kind, name }: Made): string {
  return `${kind} ${name}`
}

function stackOf(origin: Error | undefined): string {
  try {
    const stack = origin?.stack
    return typeof stack === 'string' ? stack : ''
  } catch {
    // The app's own `Error.prepareStackTrace` threw.
    return ''
  }
}

/** The address of the module whose top level is running, if the stack goes down to one. */
function moduleOf(stack: string): string | undefined {
  const frames = stack.split('\n').filter((frame) => frame !== '' && !/\bat async |^\w+\*/.test(frame))
  return TOP_LEVEL.exec(frames.at(-1) ?? '')?.[1]
}
