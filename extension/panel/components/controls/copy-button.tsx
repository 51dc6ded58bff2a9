import { useEffect, useState, type ReactElement } from 'react'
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

/**
 * Puts text on the clipboard, during a click or a key press, and says whether that worked. DevTools gives its
 * panels no access to `navigator.clipboard`, so this goes by the copy event.
 */
export function copyText(text: string): boolean {
  let isCopied = false
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
    event.stopImmediatePropagation()
    isCopied = true
  }
  window.addEventListener('copy', onCopy, true)
  document.execCommand('copy')
  window.removeEventListener('copy', onCopy, true)
  return isCopied
}
