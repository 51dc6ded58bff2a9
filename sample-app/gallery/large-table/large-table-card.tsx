import { composeProviders, createActionContext, createStoreContext, useStoreValue } from 'actionscope'
import type { ReactNode } from 'react'
import { BugCard, Reading } from '../bug-card.tsx'
import { InventoryTable } from './inventory-table.tsx'
import { createInventory, type InventoryRow, inventoryRow } from './inventory.ts'

const actions = createActionContext<{ restockRow: { sku: string; units: number }; insertRow: void }>(
  'Warehouse',
)
const stores = createStoreContext<{ inventory: InventoryRow[] }>('Warehouse', {
  inventory: createInventory(10_000),
})
const providers = composeProviders(stores.Provider, actions.Provider)

/** One change hides in a store of 10,000 rows. */
export function LargeTableCard(): ReactNode {
  return (
    <BugCard
      title="A 10,000-row table"
      symptom="The total moves, but no row in sight does. Which one changed?"
      view="Stores"
      clue={
        <>
          The diff of <code>inventory</code> names the one row that changed, and shows a new first row as a
          single insertion.
        </>
      }
      providers={providers}
    >
      <Warehouse />
    </BugCard>
  )
}

function Warehouse(): ReactNode {
  const dispatch = actions.useActionDispatch()
  const inventory = stores.useStore('inventory')

  actions.useActionHandler(
    'restockRow',
    ({ sku, units }, controller) => {
      // Searching the draft instead would make a proxy of every row on the way.
      const index = inventory.getValue().findIndex((row) => row.sku === sku)
      if (index < 0) return controller.abort(`No row has the SKU "${sku}"`)
      inventory.update((rows) => {
        const row = rows[index]
        if (row) row.units += units
      })
    },
    { id: 'add-units' },
  )

  actions.useActionHandler(
    'insertRow',
    () => {
      const rows = inventory.getValue()
      inventory.setValue([inventoryRow(rows.length + 1), ...rows])
    },
    { id: 'prepend-row' },
  )

  const rows = useStoreValue(inventory)
  const units = rows.reduce((sum, row) => sum + row.units, 0)
  return (
    <>
      <div className="row">
        <Reading label="Rows">{rows.length.toLocaleString('en-US')}</Reading>
        <Reading label="Total units">{units.toLocaleString('en-US')}</Reading>
      </div>
      <div className="row">
        <button
          className="button primary"
          onClick={() => void dispatch('restockRow', { sku: 'SKU-07341', units: 12 })}
        >
          Change one row
        </button>
        <button className="button" onClick={() => void dispatch('insertRow')}>
          Insert a row at the head
        </button>
      </div>
      <InventoryTable rows={rows} />
    </>
  )
}
