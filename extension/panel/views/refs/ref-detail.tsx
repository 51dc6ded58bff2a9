import { useState, type ReactElement } from 'react'
import { causeText, describeCause } from '../../../../analysis/answers/mentions.ts'
import { refEventVerdict } from '../../../../analysis/answers/refs.ts'
import { formatDuration } from '../../../../analysis/format.ts'
import type { Mount, Ref, Wait } from '../../../../analysis/session/model.ts'
import { Button } from '../../components/controls/buttons.tsx'
import type { Reveal } from '../../components/controls/use-reveal.tsx'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { CauseLine } from '../../components/status/cause.tsx'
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
  { title: 'Cause', width: '1fr', needs: 520, render: ({ cause }) => cause && causeText(cause) },
]

export function RefDetail({ subject, reveal }: { subject: Ref; reveal: Reveal }): ReactElement {
  const { store } = usePanel()
  const [chosen, setChosen] = useState<Mount | Wait>()
  const { name, context, target, history, isGone } = subject
  const cause = describeCause((chosen ?? history.at(-1))?.cause)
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
      <CauseLine cause={cause} className="ref-cause" />
    </DetailPane>
  )
}
