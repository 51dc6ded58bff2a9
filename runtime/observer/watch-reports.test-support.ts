import { onTestFinished } from 'vitest'
import { observe } from './hub.ts'
import type { Observer } from './observer.ts'
import type { Subject } from './subjects.ts'

const ENDS_WITH_AUTHOR = new Set<unknown>(['dispatchStarted', 'storeWritten', 'storeWriteDropped'])

/** Until the test ends, notes each report about subjects of that name as `[method, ...other arguments]`, with no author. */
export function watchReports(name: string): { lines: unknown[][]; subjects: Subject[] } {
  const lines: unknown[][] = []
  const subjects: Subject[] = []
  const note = (method: string | symbol, subject: Subject, ...rest: unknown[]): void => {
    if (method === 'findAuthor' || subject.name !== name) return
    if (ENDS_WITH_AUTHOR.has(method)) rest.pop()
    if (method === 'attached') subjects.push(subject)
    lines.push(method === 'attached' ? [method] : [method, ...rest])
  }
  onTestFinished(observe(new Proxy({} as Observer, { get: (_, method) => note.bind(null, method) })))
  return { lines, subjects }
}
