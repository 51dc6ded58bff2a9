import { useMemo, type ReactElement } from 'react'
import {
  FIGURES,
  followersIn,
  listHandlers,
  isSlow,
  ORDERS,
  sortHandlers,
} from '../../../../analysis/answers/handlers.ts'
import { FilterField, FilterMistake } from '../../components/log-list/log-bar.tsx'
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
  const { subjects } = useSession()
  const text = useSetting('handlerText')
  const selected = usePanelState((state) => state.selection.handler)
  const sort = useSetting('handlerSort')
  const isDescending = useSetting('isHandlerSortDescending')
  const reveal = useReveal('handler', selected)
  const { version } = subjects
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- The table changes in place, and its version says when.
  const grouped = useMemo(() => listHandlers(subjects, text), [subjects, version, text])
  const followers = useMemo(() => followersIn(grouped), [grouped])
  if (grouped.length === 0 && text === '' && !selected) {
    return (
      <Empty title="No handlers">
        <p>
          Register one with <code>useActionHandler()</code> or <code>register()</code>. Redux, zustand, Jotai
          and Valtio have none.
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
    <div className="stack">
      <div className="bar log-bar handlers-bar">
        <FilterField label="Filter handlers" setting="handlerText" />
      </div>
      <FilterMistake setting="handlerText" />
      <Split
        share={38}
        first={
          grouped.length === 0 ? (
            <Empty title="No handler matches">
              <p>Change the filter, or empty it.</p>
            </Empty>
          ) : (
            <Table
              label="Handlers"
              columns={handlerColumns(isSorted ? undefined : followers)}
              rows={sortHandlers(grouped, sort, isDescending)}
              keyOf={({ id }) => id}
              classOf={(handler) =>
                handler.inactive ? 'handler-inactive' : isSlow(handler) ? 'handler-slow' : undefined
              }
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
          )
        }
        second={selected && <HandlerDetail handler={selected} reveal={reveal} />}
      />
    </div>
  )
}
