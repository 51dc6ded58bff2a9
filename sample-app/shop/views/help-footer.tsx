import { LogMonitor } from 'actionscope'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { invokeCommand, type SheetName, useShortcuts } from '../contexts/command-catalog.ts'
import { useCheckout } from '../hooks/use-checkout.ts'
import { DialogHead } from './dialog-head.tsx'
import { ShortcutList } from './shortcut-list.tsx'

const DURING_CHECKOUT = {
  'find-product': [],
  'buy-cart': [],
  'toggle-shortcuts': [],
  'toggle-log': [],
  'close-sheet': [],
}

function onClick(command: Parameters<typeof invokeCommand>[0]): () => void {
  return () => void invokeCommand(command, undefined, { trigger: 'button' })
}

/** Turns the keyboard shortcuts on, and offers a sheet of them and the activity log. */
export function HelpFooter({ sheet }: { readonly sheet: SheetName | undefined }): ReactNode {
  const isCheckingOut = useCheckout().step !== 'closed'
  const entries = useShortcuts(isCheckingOut ? DURING_CHECKOUT : sheet ? {} : { 'close-sheet': [] })
  return (
    <footer className="help">
      <button aria-expanded={sheet === 'shortcuts'} onClick={onClick('toggle-shortcuts')}>
        Keyboard shortcuts
      </button>
      <button aria-expanded={sheet === 'log'} onClick={onClick('toggle-log')}>
        Activity log
      </button>
      {sheet === 'shortcuts' && (
        <Sheet title="Keyboard shortcuts">
          <ShortcutList entries={entries} />
        </Sheet>
      )}
      {sheet === 'log' && (
        <Sheet title="Activity log">
          <LogMonitor className="activity" />
        </Sheet>
      )}
    </footer>
  )
}

function Sheet({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null)
  const [opener] = useState(() => document.activeElement)
  useEffect(() => {
    heading.current?.focus()
    return () => {
      const isFocusLost = document.activeElement === document.body
      if (isFocusLost && opener instanceof HTMLElement) opener.focus()
    }
  }, [opener])
  return (
    <dialog open className="card sheet" aria-label={title}>
      <DialogHead closeLabel={`Hide the ${title.toLowerCase()}`} onClose={onClick('close-sheet')}>
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
      </DialogHead>
      {children}
    </dialog>
  )
}
