import type { ReactElement } from 'react'
import { summarizeRow } from '../../../../analysis/answers/action-rows.ts'
import { describeAuthor } from '../../../../analysis/answers/authors.ts'
import { mention } from '../../../../analysis/answers/mentions.ts'
import { formatTime } from '../../../../analysis/format.ts'
import type { Write } from '../../../../analysis/session/model.ts'
import { Button, Jump } from '../../components/controls/buttons.tsx'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/panes.tsx'
import { Author } from '../../components/places/author.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { ChangeList } from '../../components/values/change-list.tsx'
import { useSession } from '../../state/panel-context.ts'
import { RowProblems } from './row-problems.tsx'

interface WriteDetailProps {
  readonly write: Write
  readonly onHide: () => void
  readonly onClose: () => void
}

/** A write that no handler made: who made it, and what it changed. */
export function WriteDetail({ write, onHide, onClose }: WriteDetailProps): ReactElement {
  const { name, time, verdict } = summarizeRow(useSession(), write)
  return (
    <DetailPane
      label="Write details"
      heading={
        <>
          <h2 className="clip">Write to {name}</h2>
          {verdict && <Badge {...verdict} />}
        </>
      }
      onClose={onClose}
    >
      <div className="scroll">
        <RowProblems row={write} />
        <div className="dispatch-facts">
          <p className="quiet">
            At {formatTime(time)}. <Jump to={mention(write, 'Show in Stores')} />
          </p>
          <Button title={`Hide every write to ${name}`} onClick={onHide}>
            Hide
          </Button>
        </div>
        <Author author={describeAuthor(write)} startsOpen />
        <Section title="Change">
          <ChangeList changes={write.changes} />
        </Section>
      </div>
    </DetailPane>
  )
}
