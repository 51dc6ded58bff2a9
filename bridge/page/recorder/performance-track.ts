/** `console.timeStamp` as Chrome 134 and later have it. Other browsers read the label alone. */
interface TrackConsole {
  timeStamp?(label: string, start: number, end: number, track: string, group: string, color: string): void
}

const COLORS: Partial<Record<string, string>> = {
  error: 'error',
  timeout: 'error',
  aborted: 'tertiary',
  dropped: 'tertiary-light',
}

/** A stretch of work. Its times are on the `performance.now()` clock. */
interface Span {
  readonly label: string
  readonly start: number
  readonly duration: number
  readonly status: string
}

/** Draws a span in the Performance panel. Unlike `performance.measure`, this retains nothing in the page. */
export function drawOnTrack(
  track: 'Dispatches' | 'Handlers',
  { label, start, duration, status }: Span,
): void {
  const target: TrackConsole = console
  const color = COLORS[status] ?? (track === 'Dispatches' ? 'primary' : 'secondary')
  const text = status === 'ok' ? label : `${label} (${status})`
  target.timeStamp?.(text, start, start + duration, track, 'Actionscope', color)
}
