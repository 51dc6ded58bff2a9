import { type CSSProperties, memo, type ReactNode, useState } from 'react'
import { LogLevel } from '../log-level.ts'
import type { LogEntry } from '../log-monitor.ts'
import { clip, summarize } from '../summarize.ts'
import { useLogMonitor, useLogs } from './log-monitor-provider.tsx'

/** The props of the in-page log. */
export interface LogMonitorProps {
  /** Its accessible name; "Log" by default. */
  readonly label?: string | undefined
  readonly className?: string | undefined
  readonly style?: CSSProperties | undefined
}

const LEVEL_NAMES = /* @__PURE__ */ Object.keys(LogLevel)

/** How many rows are drawn at first, and added by the button. Drawing them all would slow each new entry. */
const PAGE_SIZE = 100

/** A reversed column starts scrolled to its end and stays there, so the newest entry is in view. */
const SCROLLER: CSSProperties = {
  display: 'flex',
  flexDirection: 'column-reverse',
  maxHeight: 'var(--log-height, 20em)',
  overflow: 'auto',
  overflowWrap: 'anywhere',
}

/**
 * Lists the nearest monitor's entries in the page, with filters and a button to clear them. It draws the newest 100
 * that match, and a button adds older ones. The filters search the whole log for each new entry.
 */
export function LogMonitor({ label = 'Log', className, style }: LogMonitorProps): ReactNode {
  const { clearLogs } = useLogMonitor()
  const logs = useLogs()
  const [text, setText] = useState('')
  const [lowest, setLowest] = useState(0)
  const [limit, setLimit] = useState(PAGE_SIZE)
  const sought = text.trim().toLowerCase()
  // One more than is shown, to know whether there are older ones.
  const found: LogEntry[] = []
  for (let index = logs.length - 1; index >= 0 && found.length <= limit; index--) {
    const entry = logs[index] as LogEntry
    if (entry.level >= lowest && `${entry.type} ${clip(entry.message)}`.toLowerCase().includes(sought))
      found.unshift(entry)
  }
  return (
    <section aria-label={label} className={className} style={style}>
      <div style={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: '0.5em' }}>
        <input
          type="search"
          aria-label="Filter entries"
          placeholder="Filter"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <select aria-label="Lowest level" value={lowest} onChange={(event) => setLowest(+event.target.value)}>
          {LEVEL_NAMES.slice(0, LogLevel.NONE).map((name, level) => (
            <option key={name} value={level}>
              {level ? `${name} and above` : 'All levels'}
            </option>
          ))}
        </select>
        <button type="button" onClick={clearLogs}>
          Clear
        </button>
      </div>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- The keyboard must be able to scroll it. */}
      <div role="log" aria-label="Entries" tabIndex={0} style={SCROLLER}>
        {found.length > 0 ? (
          <ol style={{ listStyle: 'none', padding: 0 }}>
            {found.slice(-limit).map((entry) => (
              <Row key={entry.id} entry={entry} />
            ))}
          </ol>
        ) : (
          <p>{logs.length > 0 ? 'No entry matches.' : 'No entries.'}</p>
        )}
        {found.length > limit && (
          <button type="button" onClick={() => setLimit(limit + PAGE_SIZE)}>
            Show older entries
          </button>
        )}
      </div>
    </section>
  )
}

const Row = /* @__PURE__ */ memo(function Row({ entry }: { readonly entry: LogEntry }): ReactNode {
  const { timestamp, level, type, message, details } = entry
  const [text, setText] = useState('')
  return (
    <li data-level={LEVEL_NAMES[level]}>
      <time>{new Date(timestamp).toTimeString().slice(0, 8)}</time> <b>{LEVEL_NAMES[level]}</b> <i>{type}</i>{' '}
      <span>{clip(message)}</span>
      {details !== undefined && (
        <details onToggle={(event) => setText(event.currentTarget.open ? print(details) : '')}>
          <summary>Details</summary>
          <pre style={{ whiteSpace: 'pre-wrap' }}>{text}</pre>
        </details>
      )}
    </li>
  )
})

function print(details: unknown): string {
  return JSON.stringify(
    summarize(details),
    (_key, value: unknown) => (fitsJson(value) ? value : String(value)),
    2,
  )
}

function fitsJson(value: unknown): boolean {
  return ['object', 'string', 'boolean'].includes(typeof value) || Number.isFinite(value)
}
