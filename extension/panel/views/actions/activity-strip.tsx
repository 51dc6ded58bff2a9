import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react'
import type { TimeRange } from '../../../../analysis/filters/row-rules.ts'
import { counted, formatDuration, formatTime } from '../../../../analysis/format.ts'
import { SPANS, type Activity } from '../../../../analysis/session/activity.ts'

const HEIGHT = 20
/** Keeps the ends of a range off the edges of their spans, where rounding could tip them over. */
const EPSILON = 0.01

interface ActivityStripProps {
  readonly activity: Activity
  readonly range: TimeRange | undefined
  readonly onChange: (range: TimeRange | undefined) => void
}

/** Dispatches over time. Dragging selects a range, as do the arrow keys, with Shift to widen it. */
export function ActivityStrip({ activity, range, onChange }: ActivityStripProps): ReactElement {
  const { start, span, counts, failures } = activity
  // A time, since the spans may widen during a drag.
  const anchor = useRef(0)
  const first = range ? activity.indexOf(range.from + EPSILON) : -1
  const last = range ? activity.indexOf(range.to - EPSILON) : -1
  const middleOf = (index: number): number => start + (index + 0.5) * span

  const selectTo = (index: number, keepsAnchor: boolean): void => {
    if (!keepsAnchor) anchor.current = middleOf(index)
    const ends = [activity.indexOf(anchor.current), index]
    const from = start + Math.min(...ends) * span
    const to = start + (Math.max(...ends) + 1) * span
    if (from !== range?.from || to !== range.to) onChange({ from, to })
  }

  const indexAt = ({ currentTarget, clientX }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect()
    return activity.indexOf(start + ((clientX - left) / width) * SPANS * span)
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    const moving = activity.indexOf(anchor.current) === last ? first : last
    const from = event.shiftKey ? moving : event.key === 'ArrowLeft' ? first : last
    let next = -1
    if (event.key === 'ArrowRight') next = counts.findIndex((count, index) => count > 0 && index > from)
    else if (event.key === 'ArrowLeft')
      next = counts.findLastIndex((count, index) => count > 0 && (!range || index < from))
    else if (event.key === 'Escape' && range) onChange(undefined)
    else return
    event.preventDefault()
    event.stopPropagation()
    if (next < 0) return
    if (range && ![first, last].includes(activity.indexOf(anchor.current))) anchor.current = middleOf(first)
    selectTo(next, event.shiftKey && range !== undefined)
  }

  const peak = Math.max(2, ...counts)
  return (
    <div className="activity">
      <div
        // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- A range input has one thumb and holds no chart.
        role="slider"
        aria-label="Time range"
        aria-valuemin={0}
        aria-valuemax={SPANS}
        aria-valuenow={first + 1}
        aria-valuetext={range ? formatRange(range) : 'All the time'}
        title={`Up to ${counted(Math.max(...counts), 'action')} per ${formatDuration(span)}. Drag to select a range; double-click for all.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => {
          if (event.button !== 0) return
          event.currentTarget.setPointerCapture(event.pointerId)
          selectTo(indexAt(event), false)
        }}
        onPointerMove={(event) => {
          if (event.currentTarget.hasPointerCapture(event.pointerId)) selectTo(indexAt(event), true)
        }}
        onDoubleClick={() => onChange(undefined)}
      >
        <svg viewBox={`0 0 ${SPANS} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
          {range && <rect className="activity-range" x={first} width={last - first + 1} height={HEIGHT} />}
          <path className="activity-all" d={bars(counts, (count) => barOf(count / peak))} />
          <path className="activity-failed" d={bars(failures, () => [1, 3])} />
        </svg>
      </div>
      <span className="quiet">{formatSpan(span * SPANS)}</span>
    </div>
  )
}

export function formatRange({ from, to }: TimeRange): string {
  return `${formatTime(from)} – ${formatTime(to)}`
}

function formatSpan(milliseconds: number): string {
  const seconds = milliseconds / 1000
  if (seconds < 120) return `${Math.round(seconds)} s`
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`
}

/** The square root keeps a lone action in sight beside a burst. The top is left for the marks of failures. */
function barOf(share: number): [top: number, height: number] {
  const height = Math.max(2, Math.sqrt(share) * (HEIGHT - 6))
  return [HEIGHT - height, height]
}

function bars(counts: readonly number[], shape: (count: number) => [top: number, height: number]): string {
  return counts
    .map((count, index) => {
      const [top, height] = shape(count)
      return count > 0 ? `M${index + 0.1} ${top}h.8v${height}h-.8z` : ''
    })
    .join('')
}
