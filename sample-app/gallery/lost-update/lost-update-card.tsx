import { composeProviders, createActionContext, createStoreContext, useStoreValue } from 'actionscope'
import { type ReactNode, useEffect } from 'react'
import { formatPrice } from '../../site/format.ts'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'
import {
  expectedBalance,
  NEW_WALLET,
  registerWalletHandlers,
  type WalletActions,
  type WalletValues,
} from './wallet.ts'

if (process.env.NODE_ENV !== 'production') void import('./wallet-scenario.ts')

const actions = createActionContext<WalletActions>('Wallet')
const stores = createStoreContext<WalletValues>('Wallet', NEW_WALLET)
const providers = composeProviders(stores.Provider, actions.Provider)

/** Two async handlers read the same balance, and the later write undoes the earlier. */
export function LostUpdateCard(): ReactNode {
  return (
    <BugCard
      title="Lost update"
      symptom="Each transfer works alone. Together, money goes missing."
      view="Problems"
      clue={
        <>
          <code>withdraw</code> overwrote the <code>balance</code> that <code>deposit</code> had just written.
          Both writes are one click away. In Stress, the Wallet scenario finds it unaided.
        </>
      }
      providers={providers}
    >
      <Wallet />
    </BugCard>
  )
}

function Wallet(): ReactNode {
  const register = actions.useActionRegister()
  const dispatch = actions.useActionDispatch()
  const balance = stores.useStore('balance')
  const ledger = stores.useStore('ledger')
  useEffect(() => registerWalletHandlers(register, { balance, ledger }), [register, balance, ledger])

  const actual = useStoreValue(balance)
  const expected = useStoreValue(ledger, expectedBalance)
  const deposit = (): void => void dispatch('deposit', { amount: 5000 })
  const withdraw = (): void => void dispatch('withdraw', { amount: 2000 })
  function both(): void {
    deposit()
    withdraw()
  }

  return (
    <>
      <div className="row">
        <Reading label="Balance">{formatPrice(actual)}</Reading>
        <Reading label="By the ledger">{formatPrice(expected)}</Reading>
      </div>
      <div className="row">
        <button className="button primary" onClick={both}>
          Do both at once
        </button>
        <button className="button" onClick={deposit}>
          Deposit $50
        </button>
        <button className="button" onClick={withdraw}>
          Withdraw $20
        </button>
      </div>
      <Symptom>
        {actual !== expected && `The balance is off by ${formatPrice(Math.abs(expected - actual))}.`}
      </Symptom>
    </>
  )
}
