import type { ReactElement } from 'react'
import { formatTime } from '../../../../analysis/text/format.ts'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/section.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { CauseLine } from '../../components/status/cause.tsx'
import { levelVerdict } from '../../../../analysis/text/verdicts.ts'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { StackTrace } from '../../components/values/stack-trace.tsx'
import type { LogEntry } from '../../../../analysis/session/events.ts'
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
        <CauseLine cause={entry.cause} />
        {entry.details !== undefined && (
          <Section title="Details">
            <ValueTree label="Details" value={entry.details} />
          </Section>
        )}
      </div>
    </DetailPane>
  )
}
