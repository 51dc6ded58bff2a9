import { OVERDUE_MS } from '../../bridge/protocol/records.ts'
import { formatPath } from '../../bridge/values/path.ts'
import { preview } from '../../bridge/values/preview.ts'
import type { Verdict } from '../answers/verdicts.ts'
import { fileAndLine, formatDuration, formatInput, formatRun, turnName } from '../format.ts'
import { explainForLibrary } from './explain-libraries.ts'
import { explainInPlace, explainLostUpdate, explainStaleResult, writerOf } from './explain-writes.ts'
import type { Explanation, Finding, FindingOf } from './findings.ts'
import { CHAIN, FLOOD } from './loops.ts'
import type { Suggestion } from './missing-handler.ts'
import { SLOW_MS } from './problem-finder.ts'

const TITLES: Record<Finding['kind'], Verdict> = {
  'no-handler': { tone: 'warn', text: 'No handler' },
  error: { tone: 'bad', text: 'Handler error' },
  timeout: { tone: 'bad', text: 'Timeout' },
  slow: { tone: 'warn', text: 'Slow handler' },
  loop: { tone: 'bad', text: 'Dispatch loop' },
  refusal: { tone: 'warn', text: 'Handler refused' },
  equal: { tone: 'warn', text: 'Write dropped' },
  rejected: { tone: 'bad', text: 'Value rejected' },
  'lost-update': { tone: 'bad', text: 'Lost update' },
  'stale-result': { tone: 'bad', text: 'Stale result' },
  duplicate: { tone: 'warn', text: 'Duplicate dispatch' },
  'in-place': { tone: 'bad', text: 'Changed in place' },
  removed: { tone: 'warn', text: 'Handler removed' },
  unmounted: { tone: 'bad', text: 'Missing ref' },
}

export function titleOf(finding: Finding): Verdict {
  const title = TITLES[finding.kind]
  return { ...title, text: explainForLibrary(finding)?.title ?? title.text }
}

/** `suggestion` is for a dispatch that had no handler. */
export function explain(finding: Finding, suggestion?: Suggestion): Explanation {
  const { title: _title, ...reworded } = explainForLibrary(finding) ?? {}
  return { ...explainForRuntime(finding, suggestion), ...reworded }
}

function explainForRuntime(finding: Finding, suggestion: Suggestion | undefined): Explanation {
  switch (finding.kind) {
    case 'no-handler':
      return explainNoHandler(finding, suggestion)
    case 'error': {
      const { run } = finding
      return {
        summary: `${formatRun(run)} threw ${run.value === undefined ? 'undefined' : preview(run.value, 200)}`,
        meaning: 'The handler threw, or its promise rejected. By default the handlers after it are skipped.',
        fix: 'Follow the stack in the action’s details. If the failure is one that you expect, catch it and call `controller.abort(reason)`.',
      }
    }
    case 'timeout': {
      const { event, run } = finding
      return {
        summary: `${run ? formatRun(run) : event.action} timed out after ${formatDuration((run ?? event).duration)}`,
        meaning: run
          ? 'The dispatch stopped waiting for this handler. Its code may still be running, and may still write.'
          : 'The dispatch ran out of time while it was held back, by a queue, a debounce or a pause before a retry.',
        fix: 'Look for a promise that never settles, or raise `timeout`. Pass `controller.signal` to slow work, so that it stops too.',
      }
    }
    case 'slow':
      return {
        summary: `${formatRun(finding.run)} held the page for ${formatDuration(finding.blocked)}${finding.isAfterAwait ? ' after an await' : ''}`,
        meaning: `The handler ran for ${SLOW_MS} ms or more without yielding, so the page could neither paint nor take input. Time spent awaiting does not count.${finding.isAfterAwait ? ' After an `await`, the time may include other code that the browser ran in the same task.' : ''}`,
        fix: 'Move the work to a worker, or split it up and yield between the parts. To see where the time goes, record it in the browser’s Performance panel.',
      }
    case 'loop':
      return explainLoop(finding)
    case 'refusal':
      return explainRefusal(finding)
    case 'equal':
      return {
        summary: `${finding.event.store.name} dropped a write that differs at ${formatPath(finding.event.changes[0]?.path ?? [], finding.event.store.name)}`,
        meaning:
          'The store’s comparison judged the new value equal to the old, so it kept the old one and nothing rendered.',
        fix: 'Check the store’s `strategy` and `comparisonOptions`: they overlook a difference that is really there.',
      }
    case 'rejected':
      return {
        summary: `${finding.event.store.name} rejected a value from ${writerOf(finding.event, 'a handler')}`,
        meaning: 'The store’s `validator` returned false, so the write threw and the store kept its value.',
        fix: 'Check the value before writing it. If it is a valid one, the `validator` is too strict.',
      }
    case 'lost-update':
      return explainLostUpdate(finding)
    case 'stale-result':
      return explainStaleResult(finding)
    case 'in-place':
      return explainInPlace(finding.event)
    case 'duplicate': {
      const { first, event } = finding
      const input = first.input ? `${formatInput(first.input)}` : 'input'
      return {
        summary: `One ${input} dispatched ${event.action} twice, from ${fileAndLine(first.stack)} and ${fileAndLine(event.stack)}`,
        meaning:
          'Two places dispatched the action with an equal payload, so its handlers did the same work twice.',
        fix: 'Keep one of the two. Look for a submit button that also has `onClick`, an event that bubbles to a second listener, or an effect that repeats what a listener did.',
      }
    }
    case 'removed': {
      const { how = 'removed', during } = finding.skip.removal ?? {}
      return {
        summary: `${formatRun(finding.skip)} was ${how} before its turn${during ? `, while ${turnName(during)} was running` : ''}`,
        meaning:
          'The handler was there when the action was dispatched, but not when its turn came, so it did not run. Most often an earlier handler unmounted its component.',
        fix: 'Register it in a component that stays mounted until the dispatch ends, or give it a higher `priority` than the handler that removes it.',
      }
    }
    case 'unmounted': {
      const { ref, waiter = 'A component', outcome, duration } = finding.event
      const waited =
        duration === undefined
          ? `has waited over ${OVERDUE_MS / 1000} s`
          : `waited ${formatDuration(duration)}`
      return {
        summary: `${ref.name} did not mount: ${waiter} ${waited}`,
        meaning:
          outcome === 'pending'
            ? 'The code after the wait has not run. If the ref mounts after all, this problem goes away.'
            : 'The wait ended without a target, so the code that needed one did not run.',
        fix: 'Give the element `ref={handle.setRef}`, and check that it is rendered under the same Provider as the code that waits.',
      }
    }
  }
}

function explainNoHandler(
  { event }: FindingOf<'no-handler'>,
  suggestion: Suggestion | undefined,
): Explanation {
  const missed = `${event.action} has no handler in ${event.register.name}.`
  const meaning =
    'Nothing was registered for the action when it was dispatched. The dispatch succeeded, and did nothing.'
  if (!suggestion)
    return {
      summary: missed,
      meaning,
      fix: 'Register one with `useActionHandler()`, in a component that is mounted by then.',
    }

  const { action, register } = suggestion.handler
  switch (suggestion.why) {
    case 'near-name':
      return {
        summary: `${missed} Did you mean ${action}${register === event.register ? '' : ` in ${register.name}`}?`,
        meaning,
        fix: 'Use one name in both the dispatch and the handler, and take the other out of the actions’ type.',
      }
    case 'other-context':
      return {
        summary: `${missed} ${register.name === event.register.name ? 'Another instance of that context' : register.name} has one.`,
        meaning,
        fix: 'Dispatch through the context that has the handler. Each `Provider` has handlers of its own, so both must be under the same one.',
      }
    case 'too-early':
      return {
        summary: `${event.action} was dispatched before its handler was registered.`,
        meaning,
        fix: 'Register the handler in a component that mounts no later than the one that dispatches.',
      }
    case 'too-late':
      return {
        summary: `${missed} One was registered, but is gone.`,
        meaning,
        fix: 'A handler goes when its component unmounts, or after one run with `once`. Register it higher in the tree.',
      }
  }
}

function explainLoop({ sign, cycle }: FindingOf<'loop'>): Explanation {
  const summary = [...cycle, cycle[0]].join(' → ')
  const fix =
    'Give the cycle an end: dispatch only if something has changed, or give one of its handlers a `condition`.'
  if (sign === 'recursion')
    return {
      summary,
      fix,
      meaning:
        'These actions dispatched each other until the runtime stopped the recursion and failed them all.',
    }
  if (sign === 'chain')
    return {
      summary,
      fix,
      meaning: `These actions dispatched each other ${CHAIN.length} times in quick succession. There is an \`await\` between them, so the runtime does not stop it.`,
    }
  return {
    summary: `${cycle.join()} was dispatched over ${FLOOD.perSecond} times a second for ${FLOOD.seconds} s`,
    meaning: 'An effect, a timer or a store’s listener may be dispatching the action that sets it off again.',
    fix: 'Check the dependencies of the effect that dispatches it. If the rate is intended, consider a `throttle`.',
  }
}

function explainRefusal({ event: { action, name, reason } }: FindingOf<'refusal'>): Explanation {
  return reason === 'limit'
    ? {
        summary: `${action} has too many handlers to take ${name}`,
        meaning:
          'The action is at its limit, so this handler will never run. Most often, earlier ones were never removed.',
        fix: 'Call the function that `register()` returns when a handler is no longer needed, or raise `maxHandlersPerAction`.',
      }
    : {
        summary: `${action} already has a handler with the id ${name}`,
        meaning: 'The first handler stays, and the second will never run.',
        fix: 'Give each handler its own `id`, or pass `replaceExisting` if the newer should win.',
      }
}
