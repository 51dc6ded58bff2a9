import type { RegisterSubject, StoreSubject } from '../../../runtime/observer/subjects.ts'
import { stackTextOf } from '../places/stack-text.ts'
import { setBounded } from '../set-bounded.ts'

type Created = RegisterSubject | StoreSubject

/** React's development builds keep these names, in versions 18 and 19. */
const RENDERING = /\b(renderWithHooks|mountState|mountMemo|updateMemo)/
/** The frame of a module's own top level has no function name: "at URL:1:2" in V8, "@URL:1:2" in Firefox. */
const TOP_LEVEL = /^(?:\s+at |@)(\w+:\/\/\S+):\d+:\d+$/

const MAX_PER_MODULE = 100
const MAX_USED = 16
const MAX_NAMES = 10_000

/**
 * Hides the duplicate stores and registers that StrictMode, discarded renders and hot reloads leave behind. It can
 * only judge from the stack that created them, so a hidden one is shown again when the app uses it.
 */
export class DuplicateFilter {
  readonly #show: (subject: Created) => void
  readonly #hide: (subject: Created) => void
  readonly #hidden = new WeakSet<Created>()
  /** Made during a render, and not used since. */
  readonly #unused = new WeakSet<Created>()
  /** By kind and name, the one unused subject that is shown. */
  readonly #shownUnused = new Map<string, WeakRef<Created>>()
  /** By kind and name, the last few that were made during a render and then used. */
  readonly #used = new Map<string, WeakRef<Created>[]>()
  /** By kind, name and module, those that the module made when it last ran, and the address that it ran under. */
  readonly #byModule = new Map<string, { url: string; made: WeakRef<Created>[] }>()
  /** When each subject of another library was made or last used, by a count of those events. */
  readonly #lastSeen = new WeakMap<Created, number>()
  #count = 0

  constructor(show: (subject: Created) => void, hide: (subject: Created) => void) {
    this.#show = show
    this.#hide = hide
  }

  /** Shows a subject, and hides the duplicates that it replaces. */
  attached(subject: Created, origin: Error | undefined): void {
    const stack = stackTextOf(origin)
    this.#see(subject)
    if (RENDERING.test(stack)) {
      this.#hideUnused(subject)
      this.#unused.add(subject)
      if (this.#usedWithSameName(subject).some(isInUse)) {
        this.#hidden.add(subject)
        return
      }
      setBounded(this.#shownUnused, keyOf(subject), new WeakRef(subject), MAX_NAMES)
    } else {
      const url = moduleOf(stack)
      if (url) this.#replaceEarlierRun(subject, url)
    }
    this.#show(subject)
  }

  /** The app wrote to it, subscribed to it or dispatched on it, so it must be shown. */
  used(subject: Created): void {
    if (this.#unused.delete(subject)) {
      this.#hideUnused(subject)
      this.#replaceUnmounted(subject)
    }
    this.#see(subject)
    if (this.#hidden.delete(subject)) this.#show(subject)
  }

  detached(subject: Created): void {
    this.#unused.delete(subject)
    this.#hidden.delete(subject)
  }

  #see(subject: Created): void {
    if (subject.library !== undefined) this.#lastSeen.set(subject, ++this.#count)
  }

  #hideUnused(subject: Created): void {
    const shown = this.#shownUnused.get(keyOf(subject))?.deref()
    this.#shownUnused.delete(keyOf(subject))
    if (shown && this.#unused.has(shown)) this.hideUntilUsed(shown)
  }

  #usedWithSameName(subject: Created): Created[] {
    return (this.#used.get(keyOf(subject)) ?? []).flatMap((reference) => reference.deref() ?? [])
  }

  /** A component that mounts again, as on a hot reload, leaves behind what it had made before. */
  #replaceUnmounted(subject: Created): void {
    const earlier = this.#usedWithSameName(subject)
    // Another library does not tell who subscribes. One that was used since this one was made is its sibling.
    const madeAt = this.#lastSeen.get(subject) ?? Infinity
    const isAlive = (other: Created): boolean => isInUse(other) || (this.#lastSeen.get(other) ?? 0) > madeAt
    for (const other of earlier) if (!isAlive(other)) this.hideUntilUsed(other)
    const kept = [...earlier.filter(isAlive), subject].slice(-MAX_USED)
    setBounded(
      this.#used,
      keyOf(subject),
      kept.map((each) => new WeakRef(each)),
      MAX_NAMES,
    )
  }

  /** A dev server that reloads a module in place gives it a new query string. */
  #replaceEarlierRun(subject: Created, url: string): void {
    const key = `${keyOf(subject)} ${url.split('?')[0]}`
    let run = this.#byModule.get(key)
    if (run?.url !== url) {
      for (const earlier of run?.made ?? []) this.hideUntilUsed(earlier.deref())
      setBounded(this.#byModule, key, (run = { url, made: [] }), MAX_NAMES)
    }
    // A timer's callback looks like a top level too, and may make subjects without end.
    if (run.made.length < MAX_PER_MODULE) run.made.push(new WeakRef(subject))
  }

  hideUntilUsed(subject: Created | undefined): void {
    if (!subject) return
    this.#hidden.add(subject)
    this.#hide(subject)
  }
}

function isInUse(subject: Created): boolean {
  return (subject.kind === 'store' ? (subject.subscribers?.() ?? []) : subject.handlers()).length > 0
}

const keyOf = ({ kind, name }: Created): string => `${kind} ${name}`

/** The address of the module whose top level is running, if the stack goes down to one. */
function moduleOf(stack: string): string | undefined {
  const frames = stack.split('\n').filter((frame) => frame !== '' && !/\bat async |^\w+\*/.test(frame))
  return TOP_LEVEL.exec(frames.at(-1) ?? '')?.[1]
}
