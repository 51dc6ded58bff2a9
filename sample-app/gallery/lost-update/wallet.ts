import type { ActionRegister, Store } from 'actionscope/core'
import { delay } from '../../site/delay.ts'

/** Amounts are in cents. */
export interface WalletActions {
  deposit: { amount: number }
  withdraw: { amount: number }
}

/** The balance, and the totals that it should agree with. */
export interface WalletValues {
  balance: number
  ledger: { deposited: number; withdrawn: number }
}

/** A wallet before its first action. */
export const NEW_WALLET: WalletValues = { balance: 10_000, ledger: { deposited: 10_000, withdrawn: 0 } }

/** What the balance is unless an update was lost. */
export function expectedBalance({ deposited, withdrawn }: WalletValues['ledger']): number {
  return deposited - withdrawn
}

/** Registers the wallet's handlers on any register. Returns a function that removes them. */
export function registerWalletHandlers(
  register: ActionRegister<WalletActions>,
  { balance, ledger }: { readonly [Name in keyof WalletValues]: Store<WalletValues[Name]> },
): () => void {
  async function transfer(
    change: number,
    column: keyof WalletValues['ledger'],
    amount: number,
  ): Promise<void> {
    const before = balance.getValue()
    await delay(5)
    // The bug: `before` is stale by now. The fix is `balance.update((now) => now + change)`.
    balance.setValue(before + change)
    ledger.update((totals) => {
      totals[column] += amount
    })
  }

  const removers = [
    register.register('deposit', ({ amount }) => transfer(amount, 'deposited', amount), {
      id: 'credit-balance',
    }),
    register.register('withdraw', ({ amount }) => transfer(-amount, 'withdrawn', amount), {
      id: 'debit-balance',
    }),
  ]
  return () => removers.forEach((remove) => remove())
}
