import { type KeyboardEvent, type ReactNode, useRef } from 'react'
import { useShopActions } from '../actions/use-shop-actions.ts'
import { CartMovers } from '../contexts/shop-context.ts'
import type { CartLine } from '../model/cart.ts'

/** Moves a line of the cart up. On it, the arrow keys go to the next line, or with Alt take this one along. */
export function LineMover({ line }: { readonly line: CartLine }): ReactNode {
  const { moveCartLine } = useShopActions()
  const ref = useRef<HTMLButtonElement>(null)
  CartMovers.useRegister(ref)
  const above = CartMovers.useValueBefore(ref)
  const below = CartMovers.useValueAfter(ref)

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return
    event.preventDefault()
    const isUp = event.key === 'ArrowUp'
    const neighbour = isUp ? above : below
    if (!neighbour) return
    if (event.altKey) moveCartLine(line.productId, isUp ? -1 : 1)
    else neighbour.current?.focus()
  }

  return (
    <button
      ref={ref}
      className="line-mover"
      aria-label={`Move ${line.name} up`}
      aria-disabled={!above}
      title="Move up. ↑ and ↓ go from line to line; with Alt they move this line."
      onClick={() => above && moveCartLine(line.productId, -1)}
      onKeyDown={onKeyDown}
    >
      <svg className="icon" viewBox="0 0 20 20" aria-hidden="true">
        <path d="M10 15V5m-4 4 4-4 4 4" />
      </svg>
    </button>
  )
}
