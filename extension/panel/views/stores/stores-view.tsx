import type { ReactElement } from 'react'
import { Empty } from '../../components/empty.tsx'
import { Split } from '../../components/split.tsx'
import { Table, type Column } from '../../components/table/table.tsx'
import type { Store } from '../../model/subjects.ts'
import { usePanel, usePanelState, useSession } from '../../state/panel-context.ts'
import { StoreDetail } from './store-detail.tsx'

const COLUMNS: Column<Store>[] = [
  { title: 'Store', width: '1fr', render: ({ name }) => name },
  {
    title: 'Context',
    width: '1fr',
    needs: 170,
    render: ({ facts }) => <span className="quiet">{facts.context}</span>,
  },
]

/** Who changed this: every store, with its value and its changes. */
export function StoresView(): ReactElement {
  const panel = usePanel()
  const stores = useSession().subjects.all('store')
  const selected = usePanelState((state) => state.selection.store) ?? stores[0]
  if (!selected) {
    return (
      <Empty title="No stores">
        <p>
          Make one with <code>createStore()</code>, or mount the Provider of a{' '}
          <code>createStoreContext()</code>.
        </p>
      </Empty>
    )
  }
  return (
    <Split
      share={78}
      first={
        <Table
          label="Stores"
          columns={COLUMNS}
          rows={stores}
          keyOf={({ id }) => id}
          selected={selected}
          onSelect={(store) => store && store !== selected && panel.store.select({ store, write: undefined })}
        />
      }
      second={<StoreDetail key={selected.id} store={selected} />}
    />
  )
}
