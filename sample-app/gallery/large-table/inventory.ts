/** One line of the warehouse's list. */
export interface InventoryRow {
  sku: string
  name: string
  units: number
}

const ORIGINS = ['Brazil', 'Colombia', 'Ethiopia', 'Guatemala', 'Kenya', 'Peru', 'Rwanda']
const ROASTS = ['light', 'medium', 'dark']

/** The row with a serial number. The same number always gives the same row. */
export function inventoryRow(serial: number): InventoryRow {
  return {
    sku: `SKU-${String(serial).padStart(5, '0')}`,
    name: `${ORIGINS[serial % ORIGINS.length]}, ${ROASTS[serial % ROASTS.length]}`,
    units: 10 + ((serial * 37) % 90),
  }
}

/** The first rows, numbered from 1. */
export function createInventory(length: number): InventoryRow[] {
  return Array.from({ length }, (_, index) => inventoryRow(index + 1))
}
