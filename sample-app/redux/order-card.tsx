import type { ReactNode } from 'react'
import { emptied, placeOrder } from './order-slice.ts'
import { useAppDispatch, useAppSelector } from './store.ts'

/** The order is a slice, and a thunk sends it. More than three bags are refused. */
export function OrderCard(): ReactNode {
  const { bags, status, error } = useAppSelector((state) => state.order)
  const dispatch = useAppDispatch()
  const lines = Object.entries(bags)
  const canSend = lines.length > 0 && status !== 'sending'
  return (
    <section className="card" aria-label="Order">
      <div className="line">
        <h2>Your order</h2>
        <button className="button" aria-disabled={!canSend} onClick={() => canSend && dispatch(emptied())}>
          Empty
        </button>
      </div>
      <ul>
        {lines.map(([name, count]) => (
          <li key={name} className="line">
            <p>{name}</p>× {count}
          </li>
        ))}
      </ul>
      {lines.length === 0 && (
        <p className="muted">{status === 'sent' ? 'Thank you. We are roasting it.' : 'Up to three bags.'}</p>
      )}
      {error && (
        <p className="notice" role="alert">
          {error}
        </p>
      )}
      <button
        className="button primary"
        aria-disabled={!canSend}
        onClick={() => canSend && dispatch(placeOrder(bags))}
      >
        {status === 'sending' ? 'Sending…' : 'Place order'}
      </button>
    </section>
  )
}
