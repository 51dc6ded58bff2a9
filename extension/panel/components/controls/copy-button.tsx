import { useEffect, useState, type ReactElement } from 'react'
import { copyText } from './copy-text.ts'
import { IconButton, type IconName } from './icon.tsx'

const SHOWN_MS = 1200

interface CopyButtonProps {
  readonly icon: IconName
  readonly label: string
  /** Makes the text, which may be long, when it is wanted. Absent if there is nothing to copy. */
  readonly text?: (() => string) | undefined
  /** In place of `text`: does the copying itself, and says whether that worked. */
  readonly copy?: (() => Promise<boolean>) | undefined
}

/** Copies, and shows for a moment whether that worked. */
export function CopyButton({ icon, label, text, copy }: CopyButtonProps): ReactElement {
  const [outcome, setOutcome] = useState<'check' | 'warning'>()
  useEffect(() => {
    if (!outcome) return undefined
    const timer = setTimeout(() => setOutcome(undefined), SHOWN_MS)
    return () => clearTimeout(timer)
  }, [outcome])
  const show = (isCopied: boolean): void => setOutcome(isCopied ? 'check' : 'warning')
  return (
    <IconButton
      icon={outcome ?? icon}
      label={label}
      disabledReason={(text ?? copy) ? undefined : 'there is nothing to copy'}
      onClick={() => (text ? show(copyText(text())) : void copy?.().then(show))}
    />
  )
}
