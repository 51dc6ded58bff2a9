import { useState, type ReactElement } from 'react'
import { authorText, describeAuthor } from '../../../../analysis/answers/authors.ts'
import { refEventVerdict } from '../../../../analysis/answers/refs.ts'
import { formatDuration } from '../../../../analysis/format.ts'
import type { Mount, Ref, Wait } from '../../../../analysis/session/model.ts'
import { Button } from '../../components/controls/buttons.tsx'
import type { Reveal } from '../../components/controls/use-reveal.tsx'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Author } from '../../components/places/author.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { timeColumn, type Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { usePanel } from '../../state/panel-context.ts'

const COLUMNS: Column<Mount | Wait>[] = [
  timeColumn(400),
  { title: 'Event', width: 104, render: (event) => <Badge {...refEventVerdict(event)} /> },
  {
    title: 'Detail',
    width: '1fr',
    render(event) {
      if (event.kind === 'mount') return <span className="mono">{event.target}</span>
      const who = event.waiter ?? 'A component'
      return event.duration === undefined ? who : `${who} waited ${formatDuration(event.duration)}`
    },
  },
  { title: 'By', width: '1fr', needs: 520, render: (event) => hasAuthor(event) && authorText(event) },
]

/** React mounts most targets, with no code of the app behind it. */
function hasAuthor(event: Mount | Wait): boolean {
  return event.kind === 'wait' || event.cause !== undefined
}

export function RefDetail({ subject, reveal }: { subject: Ref; reveal: Reveal }): ReactElement {
  const { store } = usePanel()
  const [chosen, setChosen] = useState<Mount | Wait>()
  const { name, context, target, history, isGone } = subject
  const shown = chosen ?? history.at(-1)
  return (
    <DetailPane
      label="Ref details"
      heading={
        <>
          <h2 className="clip">{name}</h2>
          <span className="clip quiet ref-context">{isGone ? 'Its Provider has unmounted' : context}</span>
          {target !== null && !isGone && <Button onClick={() => reveal.show(subject)}>{reveal.label}</Button>}
        </>
      }
      onClose={() => store.select({ ref: undefined })}
    >
      {reveal.notice}
      {history.length === 0 ? (
        <p className="padded quiet">No mount, unmount or wait is in the log.</p>
      ) : (
        <Table
          label={`History of ${name}`}
          columns={COLUMNS}
          rows={history}
          keyOf={({ key }) => key}
          selected={chosen}
          onSelect={setChosen}
          follows
        />
      )}
      {shown && hasAuthor(shown) && (
        <div className="ref-cause">
          <Author author={describeAuthor(shown)} />
        </div>
      )}
    </DetailPane>
  )
}
