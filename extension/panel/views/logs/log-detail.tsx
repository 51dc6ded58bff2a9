import type { ReactElement } from 'react'
import { describeCause } from '../../../../analysis/answers/mentions.ts'
import { levelVerdict } from '../../../../analysis/answers/verdicts.ts'
import { formatTime } from '../../../../analysis/format.ts'
import type { LogEntry } from '../../../../analysis/session/model.ts'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/panes.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { CauseLine } from '../../components/status/cause.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { StackTrace } from '../../components/values/stack-trace.tsx'
import { usePanel } from '../../state/panel-context.ts'

/** One log entry, whole. */
export function LogDetail({ entry }: { entry: LogEntry }): ReactElement {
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
        {entry.details !== undefined && <StackTrace error={entry.details} lines={2} />}
        <CauseLine cause={describeCause(entry.cause)} />
        {entry.details !== undefined && (
          <Section title="Details">
            <ValueTree label="Details" value={entry.details} />
          </Section>
        )}
      </div>
    </DetailPane>
  )
}
