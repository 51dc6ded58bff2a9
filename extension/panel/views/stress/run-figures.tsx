import type { ReactElement } from 'react'
import { counted, formatCount, formatDuration } from '../../../../analysis/format.ts'
import type { StressFigures } from '../../../../bridge/protocol/stress-messages.ts'
import { formatMemory, formatRate, throughputOf } from './measures.ts'

interface Figure {
  readonly name: string
  readonly read: (figures: StressFigures) => number | null
  readonly format: (value: number) => string
}

const FIGURES: readonly Figure[] = [
  { name: 'Total', read: (run) => run.totalActions, format: formatCount },
  { name: 'Successful', read: (run) => run.successfulActions, format: formatCount },
  { name: 'Failed', read: (run) => run.failedActions, format: formatCount },
  { name: 'Throughput', read: throughputOf, format: formatRate },
  { name: 'Peak memory', read: (run) => run.peakMemoryUsage, format: formatMemory },
  { name: 'Mean response', read: (run) => run.averageResponseTime, format: formatDuration },
  { name: 'p50', read: (run) => run.latency.p50, format: formatDuration },
  { name: 'p95', read: (run) => run.latency.p95, format: formatDuration },
  { name: 'p99', read: (run) => run.latency.p99, format: formatDuration },
]

interface RunFiguresProps {
  readonly figures: StressFigures
  readonly previous: StressFigures | undefined
}

/** A run's totals, each with its change from the run before. */
export function RunFigures({ figures, previous }: RunFiguresProps): ReactElement {
  const { abortedActions: aborted, unhandledActions: unhandled = 0 } = figures
  const notes = [
    aborted > 0 && `Failed includes ${formatCount(aborted)} aborted or dropped.`,
    unhandled > 0 && `No handler ran in ${counted(unhandled, 'step')}.`,
    previous && 'Changes are from the previous run.',
  ].filter(Boolean)
  return (
    <div className="stress-figures">
      <dl>
        {FIGURES.map(({ name, read, format }) => {
          const now = read(figures)
          const before = previous ? read(previous) : null
          return (
            <div key={name}>
              <dt>{name}</dt>
              <dd className={now === null ? 'quiet' : 'stress-figure'}>
                {now === null ? 'Unavailable' : format(now)}
              </dd>
              {now !== null && before !== null && (
                <dd className="quiet" title={`The previous run had ${format(before)}`}>
                  {format(now) === format(before)
                    ? 'same'
                    : `${now > before ? '+' : '−'}${format(Math.abs(now - before))}`}
                </dd>
              )}
            </div>
          )
        })}
      </dl>
      {notes.length > 0 && <p className="quiet">{notes.join(' ')}</p>}
    </div>
  )
}
