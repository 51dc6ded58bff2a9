import { useVirtualizer } from '@tanstack/react-virtual'
import { type ReactNode, useRef } from 'react'
import type { InventoryRow } from './inventory.ts'

const ROW_HEIGHT = 30

/** A table that renders only the rows in sight. */
export function InventoryTable({ rows }: { readonly rows: readonly InventoryRow[] }): ReactNode {
  // The virtualizer changes in place, so the React Compiler must not cache what is read from it.
  'use no memo'
  const scroller = useRef<HTMLElement>(null)
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  })

  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it
    <section ref={scroller} className="inventory" aria-label="Inventory rows" tabIndex={0}>
      <table aria-label="Inventory" aria-rowcount={rows.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <th scope="col">SKU</th>
            <th scope="col">Coffee</th>
            <th scope="col">Units</th>
          </tr>
        </thead>
        <tbody style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ index, start, size }) => {
            const row = rows[index]
            return (
              row && (
                <tr key={row.sku} aria-rowindex={index + 2} style={{ top: start, height: size }}>
                  <td>{row.sku}</td>
                  <td>{row.name}</td>
                  <td>{row.units}</td>
                </tr>
              )
            )
          })}
        </tbody>
      </table>
    </section>
  )
}
