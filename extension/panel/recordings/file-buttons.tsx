import { useRef, type ReactElement } from 'react'
import { IconButton } from '../components/controls/icon.tsx'
import { usePanel, useShown } from '../state/panel-context.ts'

/** Export and Import, for the toolbar. */
export function FileButtons(): ReactElement {
  const { files } = usePanel()
  const input = useRef<HTMLInputElement>(null)
  const obstacle = useShown() ? undefined : 'there is nothing to export yet'
  return (
    <span className="file-buttons">
      <IconButton icon="import" label="Import" onClick={() => input.current?.click()} />
      <IconButton icon="export" label="Export" obstacle={obstacle} onClick={() => void files.export(true)} />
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
