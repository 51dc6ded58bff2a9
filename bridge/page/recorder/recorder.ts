import type { Observer } from '../../../runtime/observer/observer.ts'
import type { Clock } from '../../clock.ts'
import type { Redactor } from '../../values/redaction.ts'
import { HistoryWriter } from '../history/history-writer.ts'
import type { SourceReader } from '../places/source-reader.ts'
import { ActionRecorder } from './action-recorder.ts'
import { Breakpoints } from './breakpoints.ts'
import { LogRecorder } from './log-recorder.ts'
import { PausableObserver } from './pausable-observer.ts'
import { DuplicateFilter } from './duplicate-filter.ts'
import { RefRecorder } from './ref-recorder.ts'
import { StoreRecorder } from './store-recorder.ts'
import { TimeMachine } from './time-machine.ts'

/** The parts that watch the runtime and keep its history. They know nothing of panels. */
interface Recorder {
  readonly writer: HistoryWriter
  readonly actions: ActionRecorder
  readonly stores: StoreRecorder
  readonly breakpoints: Breakpoints
  readonly refs: RefRecorder
  readonly timeMachine: TimeMachine
  readonly pausable: PausableObserver
}

/** `onAppend` is called for each entry that the history gains. */
export function createRecorder(
  clock: Clock,
  onAppend: () => void,
  redact?: Redactor,
  sources?: SourceReader,
): Recorder {
  const writer = new HistoryWriter(clock, onAppend, redact, sources)
  const breakpoints = new Breakpoints(writer.capture)
  const actions = new ActionRecorder(writer, breakpoints)
  const stores = new StoreRecorder(writer, breakpoints)
  const refs = new RefRecorder(writer)
  const logs = new LogRecorder(writer)

  const timeMachine = new TimeMachine(writer.history, stores)
  const duplicates = new DuplicateFilter(
    (subject) => (subject.kind === 'store' ? stores.attach(subject) : actions.attach(subject)),
    (subject) => (subject.kind === 'store' ? stores.hide(subject) : actions.detach(subject)),
  )

  const observer: Observer = {
    attached(subject, origin) {
      if (subject.kind === 'ref') refs.attach(subject)
      else if (subject.kind === 'log') logs.attach(subject)
      else duplicates.attached(subject, origin)
    },
    detached(subject) {
      if (subject.kind === 'log') return
      if (subject.kind === 'ref') return refs.detach(subject)
      duplicates.detached(subject)
      if (subject.kind === 'store') stores.detach(subject)
      else actions.detach(subject)
    },
    handlerAdded: actions.handlerAdded.bind(actions),
    handlerRemoved: actions.handlerRemoved.bind(actions),
    handlerUnmounted: actions.handlerUnmounted.bind(actions),
    handlerRefused: actions.handlerRefused.bind(actions),
    catalogChanged: actions.describe.bind(actions),
    dispatchStarted(register, action, payload, trigger, details) {
      duplicates.used(register)
      timeMachine.interrupt(`The app dispatched ${writer.capture.text(action)}`)
      return actions.dispatchStarted(register, action, payload, trigger, details)
    },
    findAuthor: writer.authors.find.bind(writer.authors, true),
    findAuthorThroughLibrary: (cut) => writer.authors.find(false, cut),
    libraryActing: (written) =>
      timeMachine.interrupt(
        written ? `The app wrote to ${written.name}` : 'The app dispatched an action',
        written,
      ),
    deferUntilPresent: (work) => timeMachine.defer(work),
    storeSubscribed: (store) => duplicates.used(store),
    storeRead: stores.read.bind(stores),
    storeUpdating: stores.updating.bind(stores),
    storeWritten(store, value, via, author) {
      duplicates.used(store)
      if (store.restore) timeMachine.interrupt(`The app wrote to ${store.name}`, store)
      stores.written(store, value, via, author)
    },
    storeNotifying: stores.notifying.bind(stores),
    storeWriteDropped: stores.dropped.bind(stores),
    refChanged: refs.changed.bind(refs),
    refWaitStarted: refs.waitStarted.bind(refs),
    refWaitEnded: refs.waitEnded.bind(refs),
    logged: logs.logged.bind(logs),
  }
  const pausable = new PausableObserver(observer, (subject) =>
    subject.kind === 'store' || subject.kind === 'register'
      ? duplicates.hideUntilUsed(subject)
      : observer.attached(subject, undefined),
  )
  return { writer, actions, stores, refs, breakpoints, timeMachine, pausable }
}
