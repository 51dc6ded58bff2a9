import { useState } from 'react'
import { printLiteral } from '../../../../bridge/values/print-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import type { Dispatch } from '../../../../analysis/session/events.ts'
import type { SubjectTable } from '../../../../analysis/session/subject-table.ts'
import type { Register } from '../../../../analysis/session/subjects.ts'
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

/** The register itself while it lives. After a remount or a reload, those that have taken its name. */
export function liveRegisters(subjects: SubjectTable, register: Register): Register[] {
  const all = subjects.all('register')
  return all.includes(register) ? [register] : all.filter(({ name }) => name === register.name)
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

  const dispatch = async (register: Register, action: string, payload: Value): Promise<void> => {
    const [live, other] = liveRegisters(subscription.session.subjects, register)
    if (!live) throw new Error(`${register.name} is no longer mounted.`)
    if (other) throw new Error(`Several contexts are now called ${register.name}. Choose one under Edit.`)
    await subscription.command({ name: 'dispatch', register: live.id, action, payload })
  }

  return {
    receipt,
    forget: () => setReceipt(undefined),
    send(register, action, payload) {
      setReceipt(undefined)
      dispatch(register, action, payload).then(
        () => setReceipt({ isSent: true, text: `Sent ${action} to ${register.name}.` }),
        (error: unknown) => {
          const reason = error instanceof Error ? error.message : String(error)
          setReceipt({ isSent: false, text: `Could not send: ${reason.replace(/\.?$/, '.')}` })
        },
      )
    },
  }
}
