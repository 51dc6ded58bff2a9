import { useState, type ReactElement } from 'react'
import { formatTime } from '../../../../analysis/format.ts'
import { byLastChange, byName, lastChangeOf } from '../../../../analysis/stores/store-activity.ts'
import type { Store } from '../../../../analysis/session/model.ts'
import type { Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { usePanel, useSession, useSetting } from '../../state/panel-context.ts'

const COLUMNS: Column<Store>[] = [
  {
    title: 'Store',
    hint: 'Lists the stores by name',
    width: '1fr',
    render: ({ name, facts }) => (
      <>
        <span className="store-name">{name}</span>
        <span className="quiet aside">{facts.context}</span>
      </>
    ),
  },
  {
    title: 'Changed',
    hint: 'Lists the store that changed last at the top',
    width: 84,
    isNumeric: true,
    render(store) {
      const change = lastChangeOf(store)
      return change && <ChangeTime key={change.key} time={change.time} />
    },
  },
]

/** Its dot fades in the seconds after the change, however late the row is drawn. */
function ChangeTime({ time }: { time: number }): ReactElement {
  const [age] = useState(() => Math.max(0, Date.now() - time))
  return (
    <span className="mono quiet" title={formatTime(time)}>
      <span className="just-changed" style={{ animationDelay: `${-age}ms` }} />
      {formatTime(time).split('.')[0]}
    </span>
  )
}

/** A menu holds this many. The search finds any store by its name. */
const MENU_LENGTH = 300

export function StoreList({ selected }: { selected: Store }): ReactElement {
  const panel = usePanel()
  const stores = useSession().subjects.all('store')
  const isSorted = useSetting('areStoresSortedByChange')
  return (
    <Table
      label="Stores"
      columns={COLUMNS}
      rows={isSorted ? byLastChange(stores) : byName(stores)}
      sorting={{
        by: isSorted ? 'Changed' : 'Store',
        isDescending: isSorted,
        canSort: () => true,
        onSort: (title) =>
          panel.store.configure({ areStoresSortedByChange: title === 'Changed' && !isSorted }),
      }}
      keyOf={({ id }) => id}
      selected={selected}
      onSelect={(store) => store && store !== selected && panel.store.select({ store })}
    />
  )
}

/** The same choice, where there is no room for a list. */
export function StoreMenu({ selected }: { selected: Store }): ReactElement {
  const panel = usePanel()
  const all = useSession().subjects.all('store')
  const stores = [...new Set([...all.slice(0, MENU_LENGTH), selected])]
  return (
    <select
      className="store-menu"
      aria-label="Store"
      value={stores.indexOf(selected)}
      onChange={(event) => panel.store.select({ store: stores[Number(event.target.value)] })}
    >
      {stores.map(({ name, facts }, index) => (
        <option key={index} value={index}>
          {facts.context === undefined ? name : `${name} (${facts.context})`}
        </option>
      ))}
      {all.length > MENU_LENGTH && <option disabled>Search by name for the rest</option>}
    </select>
  )
}
