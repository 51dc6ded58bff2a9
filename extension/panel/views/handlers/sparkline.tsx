import type { ReactElement } from 'react'
import { counted, formatDuration } from '../../../../analysis/format.ts'

const HEIGHT = 100
/** Below this a browser's clock shows only noise, which must not fill the chart. */
const MIN_SCALE_MS = 5
/** So that the quickest run still shows. */
const MIN_BAR = 8

/** The latest `slots` durations as bars, oldest first, each in proportion to the longest of them. */
export function Sparkline({
  durations,
  slots,
}: {
  durations: readonly number[]
  slots: number
}): ReactElement | null {
  const shown = durations.slice(-slots)
  if (shown.length === 0) return null
  const longest = Math.max(...shown)
  const scale = HEIGHT / Math.max(longest, MIN_SCALE_MS)
  const bars = shown.map(
    (duration, x) => `M${x} ${HEIGHT}v${-Math.max(MIN_BAR, duration * scale)}h.7V${HEIGHT}z`,
  )
  return (
    <svg
      className="sparkline"
      viewBox={`0 0 ${slots} ${HEIGHT}`}
      preserveAspectRatio="none"
      // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- An <img> cannot take the panel's colours.
      role="img"
      aria-label={`Last ${counted(shown.length, 'run')}, up to ${formatDuration(longest)}`}
    >
      <path d={bars.join('')} />
    </svg>
  )
}
