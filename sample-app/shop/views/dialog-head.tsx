import type { ReactNode } from 'react'

interface DialogHeadProps {
  /** The accessible name of the button that closes the dialog. */
  readonly closeLabel: string
  readonly onClose: () => void
  /** The heading. */
  readonly children: ReactNode
}

/** The top line of the checkout or of a sheet. */
export function DialogHead({ closeLabel, onClose, children }: DialogHeadProps): ReactNode {
  return (
    <div className="dialog-head">
      {children}
      <button className="close" aria-label={closeLabel} onClick={onClose}>
        <svg className="icon" viewBox="0 0 20 20" aria-hidden="true">
          <path d="m5 5 10 10m0-10L5 15" />
        </svg>
      </button>
    </div>
  )
}
