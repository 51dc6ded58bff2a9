import { aliveSubjects } from '../../../runtime/observer/hub.ts'
import type { Observer } from '../../../runtime/observer/observer.ts'
import type { RefSubject, StoreSubject, Subject } from '../../../runtime/observer/subjects.ts'

/** What is noted during a pause. Weakly, because a scenario's `setup` makes thousands of subjects. */
interface Pause {
  readonly attached: WeakMap<Subject, Error | undefined>
  readonly changedRefs: WeakSet<RefSubject>
}

const ignore = (): undefined => undefined

/** Passes reports on to an observer, except while it is paused. Reports of removals always pass. */
export class PausableObserver {
  readonly observer: Observer
  readonly #target: Observer
  readonly #hideUntilUsed: (subject: Subject) => void
  #pause: Pause | undefined

  /** `hideUntilUsed` is given a subject that is to be shown only once the app uses it. */
  constructor(target: Observer, hideUntilUsed: (subject: Subject) => void) {
    this.#target = target
    this.#hideUntilUsed = hideUntilUsed
    this.observer = { ...target }
  }

  /** Those that were attached during this pause, and still are. */
  attachedInPause(): Subject[] {
    return aliveSubjects().filter((subject) => this.#pause?.attached.has(subject))
  }

  /** `onAccess` is called for each store that is read or written meanwhile. */
  pause(onAccess: (store: StoreSubject) => void): void {
    const { attached, changedRefs } = (this.#pause = { attached: new WeakMap(), changedRefs: new WeakSet() })
    // The methods are replaced, because a wrapper would be one more frame in every stack trace.
    Object.assign(this.observer, {
      attached: (subject, origin) => attached.set(subject, origin),
      handlerAdded: ignore,
      handlerRefused: ignore,
      dispatchStarted: ignore,
      findAuthor: ignore,
      findAuthorThroughLibrary: ignore,
      storeRead: onAccess,
      storeUpdating: ignore,
      storeWritten: onAccess,
      storeWriteDropped: onAccess,
      refChanged: (ref) => changedRefs.add(ref),
      refWaitStarted: ignore,
      logged: ignore,
    } satisfies Partial<Observer>)
  }

  /** Tells the observer what exists now. What the app created meanwhile is most likely left over from a test. */
  resume(): void {
    const pause = this.#pause
    if (!pause) return
    this.#pause = undefined
    const target = this.#target
    Object.assign(this.observer, target)
    for (const subject of aliveSubjects()) {
      if (pause.attached.get(subject)) this.#hideUntilUsed(subject)
      else if (pause.attached.has(subject)) target.attached(subject, undefined)
      else if (subject.kind === 'register')
        for (const handler of subject.handlers()) target.handlerAdded(subject, handler)
      else if (subject.kind === 'ref') {
        if (pause.changedRefs.has(subject)) target.refChanged(subject)
        for (const wait of subject.waits()) target.refWaitStarted(subject, wait)
      }
    }
  }
}
