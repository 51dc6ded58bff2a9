import { formatCount, formatDuration, handlerName } from '../format.ts'
import { readTextFilter } from '../filters/text-filter.ts'
import { SLOW_MS } from '../problems/problem-finder.ts'
import type { ProblemList } from '../problems/problem-list.ts'
import type { Handler } from '../session/model.ts'
import { RECENT_RUNS } from '../session/recent.ts'
import type { SubjectTable } from '../session/subject-table.ts'
import { describePlace } from './authors.ts'
import type { Verdict } from './verdicts.ts'

/** A number that is known of each handler. A time is `undefined` until it has run. */
export interface Figure {
  readonly hint: string
  readonly of: (handler: Handler) => number | undefined
  readonly format: (figure: number | undefined) => string
}

function counting(hint: string, of: (handler: Handler) => number): Figure {
  return { hint, of, format: (figure = 0) => formatCount(figure) }
}

function timing(hint: string, of: Figure['of']): Figure {
  return {
    hint,
    of: (handler) => (handler.totals.calls > 0 ? of(handler) : undefined),
    format: formatDuration,
  }
}

/** By title. */
export const FIGURES = {
  Priority: counting('Higher runs first', ({ priority }) => priority),
  Calls: counting('Runs since it was registered', ({ totals }) => totals.calls),
  Skips: counting('Dispatches that skipped it', ({ totals }) => totals.skips),
  Errors: counting('Runs that threw or timed out', ({ totals }) => totals.errors),
  p50: timing(`The median of its last ${RECENT_RUNS} runs`, ({ recent }) => recent.percentile(50)),
  p95: timing(`95% of its last ${RECENT_RUNS} runs took no longer`, ({ recent }) => recent.percentile(95)),
  Longest: timing('Its longest run, awaits included', ({ totals }) => totals.longest),
  Total: timing('All its runs together, awaits included', ({ totals }) => totals.total),
}

/** Whether any run has held the page for long. Waiting for a server does not count. */
export function isSlow({ totals }: Handler): boolean {
  return totals.blocked >= SLOW_MS
}

/** The mark of a slow handler, which is no surer than its entry in Problems. */
export function slowVerdict(problems: ProblemList, handler: Handler): Verdict | undefined {
  if (!isSlow(handler)) return undefined
  const problem = problems.all.find(({ latest }) => latest.kind === 'slow' && latest.run.handler === handler)
  return { tone: 'warn', text: problem?.certain === 0 ? 'Possibly slow' : 'Slow' }
}

type Comparison = (a: Handler, b: Handler) => number

const { compare } = new Intl.Collator()

/** The ascending order of each column that sorts by something other than the action, by title. */
export const ORDERS = new Map<string, Comparison>([
  ['Handler', (a, b) => compare(handlerName(a), handlerName(b))],
  ['Context', (a, b) => compare(a.register.name, b.register.name)],
  ...Object.entries(FIGURES).map(([title, { of }]): [string, Comparison] => [
    title,
    (a, b) => (of(a) ?? -1) - (of(b) ?? -1),
  ]),
])

/** By action, and within one action in the order in which they run. */
function inRunningOrder(a: Handler, b: Handler): number {
  return (
    compare(a.action, b.action) || a.register.id - b.register.id || b.priority - a.priority || a.id - b.id
  )
}

/** The handlers that pass a text filter, in running order. Those that may come back are among them. */
export function listHandlers(subjects: SubjectTable, text: string): Handler[] {
  const { passes } = readTextFilter(text)
  return [...subjects.all('handler'), ...subjects.inactiveHandlers()]
    .filter(
      ({ action, name, label = name, register, stack, inactive }) =>
        passes?.(action, label, register.name, describePlace(stack)?.text, inactive) ?? true,
    )
    .toSorted(inRunningOrder)
}

/** Those that follow another handler of the same action, in a list that is in running order. */
export function followersIn(handlers: readonly Handler[]): Set<Handler> {
  return new Set(
    handlers.filter(({ action, register }, index) => {
      const previous = handlers[index - 1]
      return previous?.action === action && previous.register === register
    }),
  )
}

/** Sorts handlers that are in running order by one of `ORDERS`. Any other title leaves them as they are. */
export function sortHandlers(
  handlers: readonly Handler[],
  title: string,
  isDescending: boolean,
): readonly Handler[] {
  const order = ORDERS.get(title)
  return order ? handlers.toSorted(isDescending ? (a, b) => order(b, a) : order) : handlers
}

export function whyNoCalls({ hasStarted, totals }: Handler): string {
  if (hasStarted) return 'Its first run has not ended yet.'
  return totals.skips > 0
    ? 'It was skipped each time. The action’s details say why.'
    : 'No dispatch has reached it yet.'
}
