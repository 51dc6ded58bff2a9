import type { ReactElement } from 'react'
import { Badge } from '../../components/status/badge.tsx'
import type { Receipt } from './sending.ts'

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
