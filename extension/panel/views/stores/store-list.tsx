import type { ReactElement } from 'react'
import type { Store } from '../../../../analysis/session/model.ts'
import type { Column } from '../../components/table/columns.tsx'
import { Table } from '../../components/table/table.tsx'
import { usePanel, useSession } from '../../state/panel-context.ts'

const COLUMNS: Column<Store>[] = [
  { title: 'Store', width: '1fr', render: ({ name }) => name },
  {
    title: 'Context',
    width: '1fr',
    needs: 170,
    render: ({ facts }) => <span className="quiet">{facts.context}</span>,
  },
]

/** A menu holds this many. The search finds any store by its name. */
const MENU_LENGTH = 300

export function StoreList({ selected }: { selected: Store }): ReactElement {
  const panel = usePanel()
  return (
    <Table
      label="Stores"
      columns={COLUMNS}
      rows={useSession().subjects.all('store')}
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
