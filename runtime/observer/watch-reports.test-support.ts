import { onTestFinished } from 'vitest'
import { observe } from './hub.ts'
import type { Observer } from './observer.ts'
import type { Subject } from './subjects.ts'

/** Until the test ends, notes each report about subjects of that name as `[method, ...other arguments]`. */
export function watchReports(name: string): { lines: unknown[][]; subjects: Subject[] } {
  const lines: unknown[][] = []
  const subjects: Subject[] = []
  const note = (method: string | symbol, subject: Subject, ...rest: unknown[]): void => {
    if (subject.name !== name) return
    if (method === 'attached') subjects.push(subject)
    lines.push(method === 'attached' ? [method] : [method, ...rest])
  }
  onTestFinished(observe(new Proxy({} as Observer, { get: (_, method) => note.bind(null, method) })))
  return { lines, subjects }
}
