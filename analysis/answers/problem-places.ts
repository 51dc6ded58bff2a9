import { isSamePlace, placeOf } from '../../bridge/protocol/places.ts'
import type { Finding } from '../problems/findings.ts'
import type { Stack } from '../session/model.ts'
import { describePlace, type PlaceAnswer } from './authors.ts'

/** A place that has a part in a problem. */
export interface ProblemPlace {
  /** Such as "Overwritten at". */
  readonly label: string
  readonly place: PlaceAnswer
}

/** An app on package 0.1.0 has none. */
export function placesOf(finding: Finding): ProblemPlace[] {
  return Object.entries(stacksOf(finding)).flatMap(([label, stack]) => {
    const place = describePlace(stack)
    return place ? { label, place } : []
  })
}

function stacksOf(finding: Finding): Record<string, Stack | undefined> {
  const { stack } = finding.event
  switch (finding.kind) {
    case 'no-handler':
    case 'loop':
      return { 'Dispatched at': stack }
    case 'error':
      return {
        'Thrown at': finding.run.errorStack,
        'Registered at': finding.run.handler?.stack,
        'Dispatched at': stack,
      }
    case 'timeout':
    case 'slow':
      return { 'Registered at': finding.run?.handler?.stack, 'Dispatched at': stack }
    case 'removed':
      return {
        'Registered at': finding.skip.handler?.stack,
        'Dispatched at': stack,
        'Earlier handler at': finding.skip.removal?.during?.handler?.stack,
      }
    case 'duplicate':
      return { 'First dispatched at': finding.first.stack, 'Dispatched again at': stack }
    case 'refusal':
      return { 'Refused at': stack }
    case 'equal':
    case 'rejected':
      return { 'Written at': stack }
    case 'in-place':
      return { 'Updated at': stack }
    case 'lost-update':
      return {
        'Read at': finding.event.readStack,
        'Overwritten at': stack,
        'Lost write at': finding.lost.stack,
      }
    case 'stale-result':
      return {
        'Overwritten at': stack,
        'Newer result written at': haveSamePlace(finding.lost.stack, stack) ? undefined : finding.lost.stack,
        'Registered at': finding.run.handler?.stack,
      }
    case 'unmounted':
      return { 'Waited at': stack }
  }
}

/** Two stacks may differ below their place: Firefox adds the code that dispatched. */
function haveSamePlace(...stacks: [Stack | undefined, Stack | undefined]): boolean {
  const [a, b] = stacks.map((stack) => stack && placeOf(stack.frames))
  return a !== undefined && b !== undefined && isSamePlace(a, b)
}
