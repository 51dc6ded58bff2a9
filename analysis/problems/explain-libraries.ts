import { preview } from '../../bridge/values/preview.ts'
import type { Explanation, Finding } from './findings.ts'
import { SLOW_MS } from './problem-finder.ts'

/** The words that differ for an action of another library, which has reducers and thunks and no handlers. */
export function explainForLibrary(finding: Finding): (Partial<Explanation> & { title?: string }) | undefined {
  if (finding.kind === 'duplicate' && finding.event.register.library)
    return { meaning: 'Two places dispatched the action with an equal payload, so its work was done twice.' }
  const run = 'run' in finding ? finding.run : undefined
  if (!run?.dispatch.register.library) return undefined

  if (finding.kind === 'slow')
    return {
      title: `Slow ${run.name}`,
      meaning: `The ${run.name} ran for ${SLOW_MS} ms or more without yielding, so the page could neither paint nor take input.`,
    }
  if (finding.kind === 'stale-result')
    return {
      meaning: `Two runs of this thunk overlapped, and the older one wrote last. The store now holds the answer to a question that is out of date.${finding.isPossible ? ' This is inferred from the order and the content of the writes.' : ''}`,
      fix: 'Keep the latest `meta.requestId` in the state and ignore the results of others, or call `abort()` on the earlier thunk’s promise.',
    }
  if (finding.kind !== 'error') return undefined
  if (run.name === 'reducer')
    return {
      title: 'Reducer error',
      meaning:
        'The reducer threw, so the state stayed as it was, and `dispatch` threw the error to its caller.',
      fix: 'Follow the stack in the action’s details, and check the payload against what the reducer expects.',
    }
  return {
    title: `Rejected ${run.name}`,
    summary: `${run.dispatch.action} was rejected with ${run.value === undefined ? 'undefined' : preview(run.value, 200)}`,
    meaning: `The ${run.name} failed. One that was aborted, or was not needed, does not count.`,
    fix: 'Look at the error in the action’s details. If the failure is one that you expect, check that the app shows it.',
  }
}
