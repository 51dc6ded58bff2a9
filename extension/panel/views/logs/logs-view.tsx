import type { ReactElement } from 'react'
import { preview } from '../../../../bridge/values/preview.ts'
import { Badge } from '../../components/badge.tsx'
import { Empty } from '../../components/empty.tsx'
import { counted, formatCount } from '../../components/format.ts'
import { Split } from '../../components/split.tsx'
import { Table, type Column } from '../../components/table/table.tsx'
import { timeColumn } from '../../components/table/time-column.tsx'
import { LEVELS, levelVerdict } from '../../components/verdicts.ts'
import type { LogEntry } from '../../model/events.ts'
import { usePanel, usePanelState, useSession, useSetting } from '../../state/panel-context.ts'
import { LogDetail } from './log-detail.tsx'

const COLUMNS: Column<LogEntry>[] = [
  timeColumn(380),
  { title: 'Level', width: 76, render: ({ level }) => <Badge {...levelVerdict(level)} /> },
  { title: 'Type', width: 84, needs: 480, render: ({ type }) => type },
  {
    title: 'Message',
    width: '1fr',
    render: ({ message, details }) => (
      <>
        {message.slice(0, 500)}
        {details !== undefined && <span className="mono quiet aside">{preview(details, 80)}</span>}
      </>
    ),
  },
]

/** The log monitor's entries, from a chosen level up. */
export function LogsView(): ReactElement {
  const { store } = usePanel()
  const { logs } = useSession()
  const logLevel = useSetting('logLevel')
  const selected = usePanelState((state) => state.selection.log)
  if (logs.length === 0) {
    return (
      <Empty title="No log entries">
        <p>
          Mount a <code>LogMonitorProvider</code>, and log with <code>useActionLogger()</code>.
        </p>
      </Empty>
    )
  }
  const rows = logLevel === 0 ? logs : logs.filter(({ level }) => level >= logLevel)
  return (
    <>
      <div className="bar">
        <select
          aria-label="Level"
          value={logLevel}
          onChange={(event) => store.configure({ logLevel: Number(event.target.value) })}
        >
          {LEVELS.map((name, level) => (
            <option key={name} value={level}>
              {level === 0 ? 'All levels' : `${name} and above`}
            </option>
          ))}
        </select>
        <span className="quiet">
          {rows.length < logs.length && `${formatCount(rows.length)} of `}
          {counted(logs.length, 'entry', 'entries')}
        </span>
      </div>
      <Split
        share={40}
        first={
          <Table
            label="Logs"
            columns={COLUMNS}
            rows={rows}
            keyOf={({ key }) => key}
            selected={selected}
            onSelect={(log) => store.select({ log })}
            follows
          />
        }
        second={selected && <LogDetail key={selected.key} entry={selected} />}
      />
    </>
  )
}
