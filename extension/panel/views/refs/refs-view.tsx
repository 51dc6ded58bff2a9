import { useEffect, useState, type ReactElement, type ReactNode } from 'react'
import { refVerdict, waitsVerdict } from '../../../../analysis/answers/refs.ts'
import type { Ref } from '../../../../analysis/session/model.ts'
import { useReveal, type Reveal } from '../../components/controls/use-reveal.tsx'
import { Empty } from '../../components/layout/panes.tsx'
import { Split } from '../../components/layout/split.tsx'
import { Badge } from '../../components/status/badge.tsx'
import type { Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { useConnection, usePanel, usePanelState, useSession } from '../../state/panel-context.ts'
import { RefDetail } from './ref-detail.tsx'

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
    { title: 'State', width: stateWidth, render: (ref) => <Badge {...refVerdict(ref)} /> },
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
    { title: 'Waits', width: '4fr', needs: 400, render: renderWaits },
  ]
}

function renderWaits(ref: Ref): ReactNode {
  const verdict = waitsVerdict(ref)
  return verdict && <Badge {...verdict} />
}

/** Gives a function that has the page highlight a ref's element, or none. The highlight ends with the view. */
function useHighlight(): (ref: Ref | undefined) => void {
  const connection = useConnection()
  const [pointed, setPointed] = useState<Ref>()
  const id = pointed && !pointed.isGone ? pointed.id : undefined

  useEffect(() => {
    if (id === undefined) return undefined
    // A page that is out of reach has nothing to highlight, and drops the highlight when it hears of the break.
    const highlight = (ref: number | undefined): void =>
      void connection.command({ name: 'highlight', ref }).catch(() => undefined)
    highlight(id)
    return () => highlight(undefined)
  }, [connection, id])

  return setPointed
}
