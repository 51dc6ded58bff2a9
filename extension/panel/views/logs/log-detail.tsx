import type { ReactElement } from 'react'
import { Badge } from '../../components/badge.tsx'
import { CauseLinks } from '../../components/cause.tsx'
import { formatTime } from '../../components/format.ts'
import { IconButton } from '../../components/icon.tsx'
import { Section } from '../../components/section.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { levelVerdict } from '../../components/verdicts.ts'
import type { LogEntry } from '../../model/events.ts'
import { usePanel } from '../../state/panel-context.ts'

/** One log entry, whole. */
export function LogDetail({ entry }: { entry: LogEntry }): ReactElement {
  const { store } = usePanel()
  return (
    <section className="stack" aria-label="Log details">
      <div className="bar">
        <Badge {...levelVerdict(entry.level)} />
        <span className="clip quiet">
          {entry.type} in {entry.source} at {formatTime(entry.time)}
        </span>
        <span className="spacer" />
        <IconButton icon="cross" label="Close details" onClick={() => store.select({ log: undefined })} />
      </div>
      <div className="scroll">
        <p className="padded log-message">{entry.message}</p>
        {entry.cause && (
          <p className="padded">
            <CauseLinks cause={entry.cause} />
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
