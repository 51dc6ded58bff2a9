import { aliveSubjects } from '../../../runtime/observer/hub.ts'
import type { Observer } from '../../../runtime/observer/observer.ts'
import type { RefSubject, StoreSubject, Subject } from '../../../runtime/observer/subjects.ts'

/** What is noted in place of the events. Weakly, as a scenario's `setup` makes thousands of subjects. */
interface Silence {
  readonly arrivals: WeakMap<Subject, Error | undefined>
  readonly changedRefs: WeakSet<RefSubject>
  readonly onTouch: (store: StoreSubject) => void
}

/** Stands before an observer, and can keep all events from it for a while. News of what has gone always passes. */
export class Mute {
  readonly observer: Observer
  readonly #heard: Observer
  readonly #putAside: (subject: Subject) => void
  #silence: Silence | undefined

  /** `putAside` is given a subject that is to be shown only once the app uses it. */
  constructor(heard: Observer, putAside: (subject: Subject) => void) {
    this.#heard = heard
    this.#putAside = putAside
    const unlessMuted =
      <Args extends unknown[], Result>(
        report: (...args: Args) => Result,
        instead?: NoInfer<(silence: Silence, ...args: Args) => unknown>,
      ) =>
      (...args: Args): Result | undefined => {
        if (!this.#silence) return report(...args)
        instead?.(this.#silence, ...args)
        return undefined
      }
    const touch = ({ onTouch }: Silence, store: StoreSubject): void => onTouch(store)

    this.observer = {
      ...heard,
      attached: unlessMuted(heard.attached.bind(heard), ({ arrivals }, subject, origin) =>
        arrivals.set(subject, origin),
      ),
      handlerAdded: unlessMuted(heard.handlerAdded.bind(heard)),
      handlerRefused: unlessMuted(heard.handlerRefused.bind(heard)),
      dispatchStarted: unlessMuted(heard.dispatchStarted.bind(heard)),
      storeRead: unlessMuted(heard.storeRead.bind(heard), touch),
      storeWritten: unlessMuted(heard.storeWritten.bind(heard), touch),
      storeWriteDropped: unlessMuted(heard.storeWriteDropped.bind(heard), touch),
      refChanged: unlessMuted(heard.refChanged.bind(heard), ({ changedRefs }, ref) => changedRefs.add(ref)),
      refWaitStarted: unlessMuted(heard.refWaitStarted.bind(heard)),
      logged: unlessMuted(heard.logged.bind(heard)),
    }
  }

  /** Those that were attached during this silence, and still are. */
  arrivals(): Subject[] {
    return aliveSubjects().filter((subject) => this.#silence?.arrivals.has(subject))
  }

  /** `onTouch` hears of each store that is read or written meanwhile. */
  begin(onTouch: (store: StoreSubject) => void): void {
    this.#silence = { arrivals: new WeakMap(), changedRefs: new WeakSet(), onTouch }
  }

  /** Tells the observer what exists now. What was made by hand meanwhile is most likely a test's leftover. */
  end(): void {
    const silence = this.#silence
    if (!silence) return
    this.#silence = undefined
    const heard = this.#heard
    for (const subject of aliveSubjects()) {
      if (silence.arrivals.get(subject)) this.#putAside(subject)
      else if (silence.arrivals.has(subject)) heard.attached(subject, undefined)
      else if (subject.kind === 'register')
        for (const handler of subject.handlers()) heard.handlerAdded(subject, handler)
      else if (subject.kind === 'ref') {
        if (silence.changedRefs.has(subject)) heard.refChanged(subject)
        for (const wait of subject.waits()) heard.refWaitStarted(subject, wait)
      }
    }
  }
}
