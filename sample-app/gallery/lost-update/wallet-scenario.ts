import { ActionRegister, createStore } from 'actionscope/core'
import { defineStressScenario, type StressOptions } from 'actionscope/stress'
import {
  expectedBalance,
  NEW_WALLET,
  registerWalletHandlers,
  type WalletActions,
  type WalletValues,
} from './wallet.ts'

const someAmount = (random: () => number): { amount: number } => ({
  amount: 1000 * (1 + Math.floor(random() * 5)),
})

const actions = { deposit: someAmount, withdraw: someAmount }

const invariants: StressOptions<WalletValues>['invariants'] = {
  'the balance agrees with the ledger': ({ balance, ledger }) => balance === expectedBalance(ledger),
}

defineStressScenario('Wallet', { actions, invariants, count: 200, concurrency: 2 })

/** The same test on a wallet of its own, so that Vitest can run it too. */
export const isolatedWallet = defineStressScenario('Wallet, isolated', {
  setup() {
    const register = new ActionRegister<WalletActions>({ name: 'Isolated wallet' })
    const stores = {
      balance: createStore('balance', NEW_WALLET.balance),
      ledger: createStore('ledger', NEW_WALLET.ledger),
    }
    return { register, stores, teardown: registerWalletHandlers(register, stores) }
  },
  actions,
  invariants,
  count: 200,
  concurrency: 2,
  module: './wallet-scenario.ts',
  exportName: 'isolatedWallet',
})
