import type { Observer } from '../../../runtime/observer/observer.ts'
import type { Clock } from '../../clock.ts'
import type { Redactor } from '../../values/redaction.ts'
import { Journal } from '../journal/journal.ts'
import { ActionRecorder } from './action-recorder.ts'
import { LogRecorder } from './log-recorder.ts'
import { Mute } from './mute.ts'
import { Namesakes } from './namesakes.ts'
import { RefRecorder } from './ref-recorder.ts'
import { StoreRecorder } from './store-recorder.ts'
import { TimeMachine } from './time-machine.ts'

/** Watches the runtime and keeps its history. It knows nothing of panels. */
export interface Recorder {
  readonly observer: Observer
  readonly journal: Journal
  readonly actions: ActionRecorder
  readonly stores: StoreRecorder
  readonly refs: RefRecorder
  readonly timeMachine: TimeMachine
  readonly mute: Mute
}

/** `onAppend` is called for each entry that the history gains. */
export function createRecorder(clock: Clock, onAppend: () => void, redact?: Redactor): Recorder {
  const journal = new Journal(clock, onAppend, redact)
  const actions = new ActionRecorder(journal)
  const stores = new StoreRecorder(journal)
  const refs = new RefRecorder(journal)
  const logs = new LogRecorder(journal)

  const timeMachine = new TimeMachine(journal.history, stores)
  const namesakes = new Namesakes(
    (subject) => (subject.kind === 'store' ? stores.attach(subject) : actions.attach(subject)),
    (subject) => (subject.kind === 'store' ? stores.hide(subject) : actions.detach(subject)),
  )

  const observer: Observer = {
    attached(subject, origin) {
      if (subject.kind === 'ref') refs.attach(subject)
      else if (subject.kind === 'log') logs.attach(subject)
      else namesakes.arrived(subject, origin)
    },
    detached(subject) {
      if (subject.kind === 'log') return
      if (subject.kind === 'ref') return refs.detach(subject)
      namesakes.left(subject)
      if (subject.kind === 'store') stores.detach(subject)
      else actions.detach(subject)
    },
    handlerAdded: actions.handlerAdded.bind(actions),
    handlerRemoved: actions.handlerRemoved.bind(actions),
    handlerRefused: actions.handlerRefused.bind(actions),
    catalogChanged: actions.describe.bind(actions),
    dispatchStarted(register, action, payload, trigger) {
      namesakes.used(register)
      timeMachine.interrupt(`The app dispatched ${journal.capture.text(action)}`)
      return actions.dispatchStarted(register, action, payload, trigger)
    },
    storeSubscribed: (store) => namesakes.used(store),
    storeRead: stores.read.bind(stores),
    storeWritten(store, value, via) {
      namesakes.used(store)
      if (store.restore) timeMachine.interrupt(`The app wrote to ${store.name}`, store)
      stores.written(store, value, via)
    },
    storeWriteDropped: stores.dropped.bind(stores),
    refChanged: refs.changed.bind(refs),
    refWaitStarted: refs.waitStarted.bind(refs),
    refWaitEnded: refs.waitEnded.bind(refs),
    logged: logs.logged.bind(logs),
  }
  const mute = new Mute(observer, (subject) =>
    subject.kind === 'store' || subject.kind === 'register'
      ? namesakes.putAside(subject)
      : observer.attached(subject, undefined),
  )
  return { observer: mute.observer, journal, actions, stores, refs, timeMachine, mute }
}
