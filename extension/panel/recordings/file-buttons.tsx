import { useRef, type DragEvent, type ReactElement } from 'react'
import { IconButton } from '../components/controls/icon.tsx'
import { usePanel, useShown } from '../state/panel-context.ts'
import type { FileActions } from './file-actions.ts'

/** Export and Import, for the toolbar. */
export function FileButtons(): ReactElement {
  const { files } = usePanel()
  const input = useRef<HTMLInputElement>(null)
  const disabledReason = useShown() ? undefined : 'there is nothing to export yet'
  return (
    <span className="file-buttons">
      <IconButton icon="import" label="Import" onClick={() => input.current?.click()} />
      <IconButton
        icon="export"
        label="Export"
        disabledReason={disabledReason}
        onClick={() => void files.export(true)}
      />
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          const [file] = target.files ?? []
          if (file) void files.import(file)
          // Or choosing the same file again would do nothing.
          target.value = ''
        }}
      />
    </span>
  )
}

/** The props that make an element take a dropped file. */
export function dropTarget(files: FileActions): Record<'onDragOver' | 'onDrop', (event: DragEvent) => void> {
  const claim = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    event.stopPropagation()
  }
  return {
    onDragOver: claim,
    onDrop(event) {
      claim(event)
      const [file] = event.dataTransfer.files
      if (file) void files.import(file)
    },
  }
}
