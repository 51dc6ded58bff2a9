import type { ReactElement } from 'react'
import { IconButton } from '../../components/controls/icon.tsx'
import { formatTime } from '../../components/format.ts'
import { Section } from '../../components/layout/section.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { CauseLinks } from '../../components/status/cause.tsx'
import { levelVerdict } from '../../components/status/verdicts.ts'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { StackTrace } from '../../components/values/stack-trace.tsx'
import type { LogEntry } from '../../model/events.ts'

/** One log entry, whole. */
export function LogDetail({ entry, onClose }: { entry: LogEntry; onClose: () => void }): ReactElement {
  return (
    <section className="stack" aria-label="Log details">
      <div className="bar">
        <Badge {...levelVerdict(entry.level)} />
        <span className="clip quiet">
          {entry.type} in {entry.source} at {formatTime(entry.time)}
        </span>
        <span className="spacer" />
        <IconButton icon="cross" label="Close details" onClick={onClose} />
      </div>
      <div className="scroll">
        <p className="padded log-message">{entry.message}</p>
        {entry.details !== undefined && <StackTrace error={entry.details} lines={2} />}
        {entry.cause && (
          <p className="padded">
            <span className="quiet">Cause:</span> <CauseLinks cause={entry.cause} />
          </p>
        )}
        {entry.details !== undefined && (
          <Section title="Details">
            <ValueTree label="Details" value={entry.details} />
          </Section>
        )}
      </div>
    </section>
  )
}
