import type { ReactElement } from 'react'
import { Badge } from '../../components/badge.tsx'
import { describeCause } from '../../components/cause.tsx'
import { Empty } from '../../components/empty.tsx'
import { Table, type Column } from '../../components/table/table.tsx'
import type { Wait } from '../../model/events.ts'
import type { Ref } from '../../model/subjects.ts'
import { usePanel, usePanelState, useSession } from '../../state/panel-context.ts'

const COLUMNS: Column<Ref>[] = [
  { title: 'Ref', width: '2fr', render: ({ name }) => name },
  { title: 'Context', width: '1fr', needs: 640, render: ({ context }) => context },
  {
    title: 'State',
    width: 156,
    render({ target, isRequired }) {
      if (target !== null) return <Badge tone="good" text="Mounted" />
      return isRequired ? (
        <Badge tone="warn" text="Required, not mounted" />
      ) : (
        <Badge tone="quiet" icon="ring" text="Not mounted" />
      )
    },
  },
  { title: 'Target', width: '2fr', render: ({ target }) => <span className="mono">{target}</span> },
  {
    title: 'Waiting',
    width: '2fr',
    render: ({ waits }) => [...new Set([...waits.values()].map(describeWaiter))].join(', '),
  },
]

function describeWaiter({ waiter = 'Unnamed component', cause }: Wait): string {
  return cause ? `${waiter} (${describeCause(cause)})` : waiter
}

/** Every ref: whether it is mounted, on what, and who waits for it. */
export function RefsView(): ReactElement {
  const { store } = usePanel()
  const refs = useSession().subjects.all('ref')
  const selected = usePanelState((state) => state.selection.ref)
  if (refs.length === 0) {
    return (
      <Empty title="No refs">
        <p>
          Mount the Provider of a <code>createRefContext()</code>, and give an element a handle’s{' '}
          <code>setRef</code>.
        </p>
      </Empty>
    )
  }
  return (
    <Table
      label="Refs"
      columns={COLUMNS}
      rows={refs}
      keyOf={({ id }) => id}
      selected={selected}
      onSelect={(ref) => store.select({ ref })}
    />
  )
}
