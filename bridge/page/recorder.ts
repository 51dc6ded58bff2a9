import type { Observer } from '../../runtime/observer/observer.ts'
import type { Clock } from '../clock.ts'
import { ActionRecorder } from './action-recorder.ts'
import { Journal } from './journal.ts'
import { LogRecorder } from './log-recorder.ts'
import { RefRecorder } from './ref-recorder.ts'
import { StoreRecorder } from './store-recorder.ts'

/** Watches the runtime and keeps its history. It knows nothing of panels. */
export interface Recorder {
  readonly observer: Observer
  readonly journal: Journal
  readonly actions: ActionRecorder
}

export function createRecorder(clock: Clock, onAppend: () => void): Recorder {
  const journal = new Journal(clock, onAppend)
  const actions = new ActionRecorder(journal)
  const stores = new StoreRecorder(journal)
  const refs = new RefRecorder(journal)
  const logs = new LogRecorder(journal)

  const observer: Observer = {
    attached(subject) {
      if (subject.kind === 'register') actions.attach(subject)
      else if (subject.kind === 'store') stores.attach(subject)
      else if (subject.kind === 'ref') refs.attach(subject)
      else logs.attach(subject)
    },
    detached(subject) {
      if (subject.kind === 'register') actions.detach(subject)
      else if (subject.kind === 'store') stores.detach(subject)
      else if (subject.kind === 'ref') refs.detach(subject)
    },
    handlerAdded: actions.handlerAdded.bind(actions),
    handlerRemoved: actions.handlerRemoved.bind(actions),
    handlerRefused: actions.handlerRefused.bind(actions),
    catalogChanged: actions.describe.bind(actions),
    dispatchStarted: actions.dispatchStarted.bind(actions),
    storeRead: stores.read.bind(stores),
    storeWritten: stores.written.bind(stores),
    storeWriteDropped: stores.dropped.bind(stores),
    refChanged: refs.changed.bind(refs),
    refWaitStarted: refs.waitStarted.bind(refs),
    refWaitEnded: refs.waitEnded.bind(refs),
    logged: logs.logged.bind(logs),
  }
  return { observer, journal, actions }
}
