import { useMemo, type ReactElement } from 'react'
import {
  FIGURES,
  followersIn,
  inRunningOrder,
  isSlow,
  ORDERS,
  sortHandlers,
} from '../../../../analysis/answers/handlers.ts'
import { useReveal } from '../../components/controls/use-reveal.tsx'
import { Empty } from '../../components/layout/panes.tsx'
import { Split } from '../../components/layout/split.tsx'
import { Table } from '../../components/table/table.tsx'
import { usePanel, usePanelState, useSession, useSetting } from '../../state/panel-context.ts'
import { handlerColumns } from './handler-columns.tsx'
import { HandlerDetail } from './handler-detail.tsx'

/** What is slow: every handler, with what it has done since it was registered. */
export function HandlersView(): ReactElement {
  const { store } = usePanel()
  const handlers = useSession().subjects.all('handler')
  const selected = usePanelState((state) => state.selection.handler)
  const sort = useSetting('handlerSort')
  const isDescending = useSetting('isHandlerSortDescending')
  const reveal = useReveal('handler', selected)
  const grouped = useMemo(() => handlers.toSorted(inRunningOrder), [handlers])
  const followers = useMemo(() => followersIn(grouped), [grouped])
  if (handlers.length === 0 && !selected) {
    return (
      <Empty title="No handlers">
        <p>
          Register one with <code>useActionHandler()</code> or <code>register()</code>.
        </p>
      </Empty>
    )
  }

  const isSorted = ORDERS.has(sort)
  const onSort = (title: string): void =>
    store.configure({
      handlerSort: ORDERS.has(title) ? title : '',
      isHandlerSortDescending: title === sort ? !isDescending : title in FIGURES,
    })
  return (
    <Split
      share={34}
      first={
        <Table
          label="Handlers"
          columns={handlerColumns(isSorted ? undefined : followers)}
          rows={sortHandlers(grouped, sort, isDescending)}
          keyOf={({ id }) => id}
          classOf={(handler) => (isSlow(handler) ? 'handler-slow' : undefined)}
          sorting={{
            by: isSorted ? sort : 'Action',
            isDescending: isSorted && isDescending,
            canSort: (title) => title === 'Action' || ORDERS.has(title),
            onSort,
          }}
          selected={selected}
          onSelect={(handler) => store.select({ handler })}
          onActivate={reveal.show}
        />
      }
      second={selected && <HandlerDetail handler={selected} reveal={reveal} />}
    />
  )
}
