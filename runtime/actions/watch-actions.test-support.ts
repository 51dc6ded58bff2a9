import { onTestFinished } from 'vitest'
import { observe } from '../observer/hub.ts'
import type { DispatchTrace, Observer } from '../observer/observer.ts'
import type { RegisterSubject, Subject } from '../observer/subjects.ts'

/** What an observer was told about the registers of one name, as lines of text. */
export interface WatchedActions {
  readonly lines: string[]
  readonly subjects: RegisterSubject[]
  readonly stop: () => void
}

/** Observes the registers called `name` until the test ends. */
export function watchActions(name: string): WatchedActions {
  const lines: string[] = []
  const subjects: RegisterSubject[] = []
  const say = (...words: unknown[]): void => {
    lines.push(
      words
        .filter((word) => word !== undefined)
        .map(String)
        .join(' '),
    )
  }
  const about = (subject: Subject, ...words: unknown[]): void => {
    if (subject.name === name) say(...words)
  }
  const trace: DispatchTrace = {
    noted: (note) => say('noted', note),
    handlerSkipped: ({ id }, reason) => say('skipped', id, reason),
    ended: ({ status, reason, error }) => say('ended', status, reason, error),
    runStarted({ id }, attempt) {
      say('run', id, attempt > 1 ? attempt : undefined)
      return {
        call: (invoke) => invoke(),
        follow: (promise, onValue, onError) => void promise.then(onValue, onError),
        payloadModified: (payload) => say('modified', id, payload),
        ended: (outcome) => say('ran', id, ...(Object.values(outcome) as unknown[])),
      }
    },
  }
  const observer: Partial<Observer> = {
    attached(subject) {
      if (subject.kind === 'register' && subject.name === name) subjects.push(subject)
      about(subject, 'attached')
    },
    detached: (subject) => about(subject, 'detached'),
    handlerAdded: (register, { id }) => about(register, 'added', id),
    handlerRemoved: (register, { id }) => about(register, 'removed', id),
    handlerUnmounted: () => undefined,
    handlerRefused: (register, { id }, reason) => about(register, 'refused', id, reason),
    findAuthor: () => undefined,
    dispatchStarted(register, action, payload) {
      about(register, 'dispatch', action, payload)
      return register.name === name ? trace : undefined
    },
  }
  const stop = observe(observer as Observer)
  onTestFinished(stop)
  return { lines, subjects, stop }
}
