import { useState, type ReactElement } from 'react'
import type { Dispatch, Register } from '../../../../analysis/session/model.ts'
import { printLiteral } from '../../../../bridge/values/print-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { Badge } from '../../components/status/badge.tsx'
import { useConnection } from '../../state/panel-context.ts'
import type { Draft } from '../../state/panel-state.ts'

export function draftOf({
  register,
  action,
  payload,
}: Pick<Dispatch, 'register' | 'action' | 'payload'>): Draft {
  const text = printLiteral(payload)
  return { register, action, text, recorded: { text, payload } }
}

export interface SendResult {
  readonly isSent: boolean
  readonly text: string
}

export function useSending(): {
  result: SendResult | undefined
  send: (register: Register, action: string, payload: Value) => void
  forget: () => void
} {
  const connection = useConnection()
  const [result, setResult] = useState<SendResult>()

  return {
    result,
    forget: () => setResult(undefined),
    send(register, action, payload) {
      setResult(undefined)
      connection.dispatch(register, action, payload).then(
        () => setResult({ isSent: true, text: `Sent ${action} to ${register.name}.` }),
        ({ message: reason }: Error) => {
          setResult({ isSent: false, text: `Could not send: ${reason.replace(/\.?$/, '.')}` })
        },
      )
    },
  }
}

export function SendResultLine({ result }: { result: SendResult | undefined }): ReactElement {
  return (
    <output className="send-result" aria-label="Sending">
      {result && (
        <span className={result.isSent ? 'padded' : 'notice bad'}>
          {result.isSent ? <Badge tone="good" text={result.text} /> : result.text}
        </span>
      )}
    </output>
  )
}
