import type { ReactElement } from 'react'
import type { Reading } from '../../../../analysis/connection/stress-runs.ts'
import { formatDuration } from '../../../../analysis/format.ts'
import type { StressFigures } from '../../../../bridge/protocol/stress-messages.ts'
import { formatMemory, formatRate } from './measures.ts'

const START: Reading = { at: 0, steps: 0, time: 0, memory: null }
/** The share of a chart's height that its highest value reaches. */
const HEADROOM = 0.85

/** Throughput, latency and memory over the time of a run. */
export function RunCharts({
  figures,
  readings,
}: {
  figures: StressFigures
  readings: readonly Reading[]
}): ReactElement {
  const series = (read: (now: Reading, before: Reading) => number | null): Point[] =>
    readings.flatMap((now, index) => {
      const value = read(now, readings[index - 1] ?? START)
      return value !== null && Number.isFinite(value) ? [{ at: now.at, value: Math.max(0, value) }] : []
    })
  return (
    <div className="stress-charts">
      <Chart
        title="Throughput"
        format={formatRate}
        points={series((now, before) => ((now.steps - before.steps) / (now.at - before.at)) * 1000)}
      />
      <Chart
        title="Latency"
        format={formatDuration}
        points={series((now, before) => (now.time - before.time) / (now.steps - before.steps))}
      />
      <Chart
        title="Memory"
        format={formatMemory}
        points={series(({ memory }) => memory)}
        absence={figures.peakMemoryUsage === null ? 'Unavailable in this browser' : undefined}
      />
    </div>
  )
}

interface Point {
  readonly at: number
  readonly value: number
}

interface ChartProps {
  readonly title: string
  readonly points: readonly Point[]
  readonly format: (value: number) => string
  /** Shown in place of the line. */
  readonly absence?: string | undefined
}

function Chart({ title, points, format, absence }: ChartProps): ReactElement {
  const [first] = points
  const end = points.at(-1)?.at ?? 1
  const top = Math.max(0, ...points.map(({ value }) => value))
  const line = (first ? [{ ...first, at: 0 }, ...points] : [])
    .map(({ at, value }) => `${(at / end).toFixed(3)},${(1 - (HEADROOM * value) / (top || 1)).toFixed(3)}`)
    .join(' ')
  return (
    <figure aria-label={`${title} over time`}>
      <figcaption>
        {title} {first && <span className="quiet clip">max {format(top)}</span>}
      </figcaption>
      {absence === undefined ? (
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          {first && <polygon points={`0,1 ${line} 1,1`} />}
          <polyline points={line} />
        </svg>
      ) : (
        <p className="quiet">{absence}</p>
      )}
    </figure>
  )
}
