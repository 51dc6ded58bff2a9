import { useState, type ReactElement } from 'react'
import type { Dispatch, Register } from '../../../../analysis/session/model.ts'
import { printLiteral } from '../../../../bridge/values/print-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { Badge } from '../../components/status/badge.tsx'
import { useSubscription } from '../../state/panel-context.ts'
import type { Draft } from '../../state/panel-state.ts'

/** The form, filled in with a payload that was recorded. */
export function draftOf({
  register,
  action,
  payload,
}: Pick<Dispatch, 'register' | 'action' | 'payload'>): Draft {
  const text = printLiteral(payload)
  return { register, action, text, recorded: { text, payload } }
}

/** What came of the last attempt to send. */
export interface Receipt {
  readonly isSent: boolean
  readonly text: string
}

/** Has the page dispatch an action. */
export function useSending(): {
  receipt: Receipt | undefined
  send: (register: Register, action: string, payload: Value) => void
  forget: () => void
} {
  const subscription = useSubscription()
  const [receipt, setReceipt] = useState<Receipt>()

  return {
    receipt,
    forget: () => setReceipt(undefined),
    send(register, action, payload) {
      setReceipt(undefined)
      subscription.dispatch(register, action, payload).then(
        () => setReceipt({ isSent: true, text: `Sent ${action} to ${register.name}.` }),
        ({ message: reason }: Error) => {
          setReceipt({ isSent: false, text: `Could not send: ${reason.replace(/\.?$/, '.')}` })
        },
      )
    },
  }
}

/** Says that an action was sent, or why it was not. */
export function ReceiptLine({ receipt }: { receipt: Receipt | undefined }): ReactElement {
  return (
    <output className="receipt" aria-label="Sending">
      {receipt && (
        <span className={receipt.isSent ? 'padded' : 'notice bad'}>
          {receipt.isSent ? <Badge tone="good" text={receipt.text} /> : receipt.text}
        </span>
      )}
    </output>
  )
}
