import { useState } from 'react'
import { useCheckoutActions } from '../actions/use-checkout-actions.ts'
import { type SheetName, useCommandHandler } from '../contexts/command-catalog.ts'
import { useShopRef } from '../contexts/shop-context.ts'

/** Handles the shop's commands, and gives the sheet that they have opened. */
export function useCommandHandlers(): SheetName | undefined {
  const searchInput = useShopRef('searchInput')
  const { openCheckout } = useCheckoutActions()
  const [sheet, setSheet] = useState<SheetName>()
  const toggle = (wanted: SheetName): void => setSheet((open) => (open === wanted ? undefined : wanted))

  useCommandHandler('find-product', () => searchInput.target?.focus())
  useCommandHandler('buy-cart', openCheckout)
  useCommandHandler('toggle-shortcuts', () => toggle('shortcuts'))
  useCommandHandler('toggle-log', () => toggle('log'))
  useCommandHandler('close-sheet', () => setSheet(undefined))
  return sheet
}
