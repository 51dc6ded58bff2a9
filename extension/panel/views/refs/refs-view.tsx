import type { ReactElement, ReactNode } from 'react'
import { useReveal, type Reveal } from '../../components/controls/use-reveal.tsx'
import { formatDuration } from '../../../../analysis/text/format.ts'
import { Empty } from '../../components/layout/empty.tsx'
import { Split } from '../../components/layout/split.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { describeCause } from '../../components/status/cause.tsx'
import { Table, type Column } from '../../components/table/table.tsx'
import type { Ref } from '../../../../analysis/session/subjects.ts'
import { usePanel, usePanelState, useSession } from '../../state/panel-context.ts'
import { RefDetail } from './ref-detail.tsx'
import { RefState } from './ref-state.tsx'
import { useHighlight } from './use-highlight.ts'

/** Every ref: whether it is mounted, on what, and who waits for it. */
export function RefsView(): ReactElement {
  const { store } = usePanel()
  const refs = useSession().subjects.all('ref')
  const selected = usePanelState((state) => state.selection.ref)
  const highlight = useHighlight()
  const reveal = useReveal('ref', selected)
  if (refs.length === 0 && !selected) {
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
    <Split
      share={50}
      first={
        <Table
          label="Refs"
          columns={columnsFor(reveal, refs)}
          rows={refs}
          keyOf={({ id }) => id}
          selected={selected}
          onSelect={(ref) => store.select({ ref })}
          onActivate={(ref) => ref.target !== null && reveal.show(ref)}
          onPoint={highlight}
        />
      }
      second={selected && <RefDetail key={selected.id} subject={selected} reveal={reveal} />}
    />
  )
}

function columnsFor(reveal: Reveal, refs: readonly Ref[]): Column<Ref>[] {
  const stateWidth = refs.some(({ isRequired }) => isRequired) ? 172 : 112
  return [
    { title: 'Ref', width: '3fr', render: ({ name }) => name },
    { title: 'Context', width: '2fr', needs: 640, render: ({ context }) => context },
    { title: 'State', width: stateWidth, render: (ref) => <RefState subject={ref} /> },
    {
      title: 'Target',
      width: '3fr',
      needs: 400,
      render: (ref) =>
        ref.target !== null && (
          <button
            type="button"
            className="link mono clip ref-target"
            // Enter on the row does the same.
            tabIndex={-1}
            title={reveal.label}
            // Selecting on the press would open the details, and move this from under the pointer.
            onPointerDown={(event) => event.stopPropagation()}
            onClick={() => reveal.show(ref)}
          >
            {ref.target}
          </button>
        ),
    },
    { title: 'Waits', width: '4fr', needs: 400, render: describeWaits },
  ]
}

function describeWaits({ waits, lastWait }: Ref): ReactNode {
  const [oldest] = waits.values()
  if (oldest) {
    const who = oldest.cause ? describeCause(oldest.cause) : (oldest.waiter ?? 'A component')
    return (
      <Badge tone="busy" text={waits.size > 1 ? `${who} and ${waits.size - 1} more wait` : `${who} waits`} />
    )
  }
  if (lastWait?.outcome === 'cancelled') return <Badge tone="quiet" text="Cancelled" />
  return (
    lastWait?.outcome === 'timeout' && (
      <Badge tone="bad" text={`Timed out after ${formatDuration(lastWait.duration)}`} />
    )
  )
}
