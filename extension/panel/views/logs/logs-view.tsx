import { useMemo, type ReactElement } from 'react'
import { authorText, describeAuthor, describePlace } from '../../../../analysis/answers/authors.ts'
import { LEVELS, levelVerdict } from '../../../../analysis/answers/verdicts.ts'
import { detailsLine, logRule } from '../../../../analysis/filters/row-rules.ts'
import { formatTime } from '../../../../analysis/format.ts'
import type { LogEntry } from '../../../../analysis/session/model.ts'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Empty, Section } from '../../components/layout/panes.tsx'
import { Split } from '../../components/layout/split.tsx'
import { ListNotices, LogBar, NameFilter } from '../../components/log-list/log-bar.tsx'
import { Author } from '../../components/places/author.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { timeColumn, type Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { StackTrace } from '../../components/values/stack-trace.tsx'
import { usePanel, usePanelState, useSession, useSetting, useShownRows } from '../../state/panel-context.ts'

const COLUMNS: Column<LogEntry>[] = [
  timeColumn(380),
  { title: 'Level', width: 76, render: ({ level }) => <Badge {...levelVerdict(level)} /> },
  { title: 'Type', width: 92, needs: 480, render: ({ type }) => type },
  {
    title: 'Message',
    width: '4fr',
    render: (entry) => (
      <>
        {entry.message.slice(0, 500)}
        <span className="mono quiet aside">{detailsLine(entry)}</span>
      </>
    ),
  },
  { title: 'By', width: '3fr', needs: 860, render: authorText },
]

export function LogsView(): ReactElement {
  const { store } = usePanel()
  const { logs, logTypes } = useSession()
  const level = useSetting('logLevel')
  const type = useSetting('logType')
  const text = useSetting('logText')
  const selected = usePanelState((state) => state.selection.log)
  const rule = useMemo(() => logRule(level, type, text), [level, type, text])
  const shown = useShownRows(logs, rule, selected)

  const reset = (): void => store.configure({ logLevel: 0, logType: '', logText: '' })
  const list =
    shown.rows.length > 0 ? (
      <Table
        label="Logs"
        columns={COLUMNS}
        rows={shown.rows}
        keyOf={({ key }) => key}
        selected={selected}
        onSelect={(log) => store.select({ log })}
        follows
      />
    ) : shown.hidden > 0 ? (
      <Empty title="No entry matches">
        <p>Change the filters, or reset them.</p>
      </Empty>
    ) : (
      <Empty title="No log entries">
        <p>
          Mount a <code>LogMonitorProvider</code>, and log with <code>useActionLogger()</code>.
        </p>
      </Empty>
    )

  return (
    <div className="stack">
      <LogBar label="Filter logs" setting="logText">
        <select
          aria-label="Level"
          className={level > 0 ? 'filtering' : undefined}
          value={level}
          onChange={(event) => store.configure({ logLevel: Number(event.target.value) })}
        >
          {LEVELS.map((name, index) => (
            <option key={name} value={index}>
              {index === 0 ? 'All levels' : `${name} and above`}
            </option>
          ))}
        </select>
        <NameFilter label="Type" any="Any type" setting="logType" names={logTypes} />
      </LogBar>
      <ListNotices
        shown={shown}
        selected={selected}
        onReset={level > 0 || type || text ? reset : undefined}
      />
      <Split share={40} first={list} second={selected && <LogDetail key={selected.key} entry={selected} />} />
    </div>
  )
}

function LogDetail({ entry }: { entry: LogEntry }): ReactElement {
  const { store } = usePanel()
  return (
    <DetailPane
      label="Log details"
      heading={
        <>
          <Badge {...levelVerdict(entry.level)} />
          <span className="clip quiet">
            {entry.type} in {entry.source} at {formatTime(entry.time)}
          </span>
        </>
      }
      onClose={() => store.select({ log: undefined })}
    >
      <div className="scroll">
        <p className="padded log-message">{entry.message}</p>
        {entry.details !== undefined && (
          <StackTrace error={entry.details} place={describePlace(entry.errorStack)} lines={2} />
        )}
        <Author author={describeAuthor(entry)} />
        {entry.details !== undefined && (
          <Section title="Details">
            <ValueTree label="Details" value={entry.details} />
          </Section>
        )}
      </div>
    </DetailPane>
  )
}
