import type { Observer } from './observer.ts'
import type { Subject } from './subjects.ts'

/**
 * The observer, if any. Every use sits inside a bare `process.env.NODE_ENV !== 'production'` check, so that
 * a bundler drops the report and then this module.
 */
export let observer: Observer | undefined

type Reference = Pick<WeakRef<Subject>, 'deref'>

const alive = new Set<Reference>()
const references = new WeakMap<Subject, Reference>()
const origins = new WeakMap<Subject, Error>()
const owned = new WeakMap<object, Subject>()
// React Native may lack `FinalizationRegistry` and `WeakRef`. An entry then stays until it is detached.
const collected =
  typeof FinalizationRegistry === 'undefined'
    ? undefined
    : /* @__PURE__ */ new FinalizationRegistry<Reference>((gone) => alive.delete(gone))

/** Makes a subject known, now and to observers that come later. Safe to repeat. */
export function attach(subject: Subject): void {
  if (references.has(subject)) return
  const reference = typeof WeakRef === 'undefined' ? { deref: () => subject } : new WeakRef(subject)
  references.set(subject, reference)
  alive.add(reference)
  collected?.register(subject, reference, reference)
  observer?.attached(subject, origins.get(subject))
}

/** Attaches what the app created itself, and notes where: nothing will detach a duplicate from a render that React discarded. */
export function attachWithOrigin(subject: Subject): void {
  if (!references.has(subject)) attachFrom(subject, new Error())
}

/** The same, for a caller that has its own stack trace. */
export function attachFrom(subject: Subject, origin: Error): void {
  origins.set(subject, origin)
  attach(subject)
}

/** Withdraws a subject. Safe to repeat, and it may be attached again. */
export function detach(subject: Subject): void {
  const reference = references.get(subject)
  if (!reference) return
  references.delete(subject)
  alive.delete(reference)
  collected?.unregister(reference)
  observer?.detached(subject)
}

/** Notes which subject stands for a register or a store, for whoever is handed that. */
export function setSubject(owner: object, subject: Subject): void {
  owned.set(owner, subject)
}

export function subjectOf(owner: object): Subject | undefined {
  return owned.get(owner)
}

/** All that is attached, oldest first. */
export function aliveSubjects(): Subject[] {
  return [...alive].flatMap((reference) => reference.deref() ?? [])
}

/** Installs the one observer and shows it every subject that is alive. Returns a function that removes it. */
export function observe(next: Observer): () => void {
  observer = next
  for (const subject of aliveSubjects()) next.attached(subject, origins.get(subject))
  return () => {
    if (observer === next) observer = undefined
  }
}

/** Set during a stress test. A persisted store then saves nothing, and adds a function that undoes its writes. */
export let unsavedWrites: Map<object, () => void> | undefined
let pauses = 0

/** Keeps persisted stores from saving until `work` is done. */
export async function withoutSaving<Result>(work: () => Promise<Result>): Promise<Result> {
  const undos = (unsavedWrites ??= new Map<object, () => void>())
  pauses++
  try {
    return await work()
  } finally {
    if (pauses === 1) for (const undo of Array.from(undos.values())) undo()
    if (--pauses === 0) unsavedWrites = undefined
  }
}
