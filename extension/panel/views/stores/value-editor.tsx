import { useMemo, useState, type ReactElement } from 'react'
import type { Store } from '../../../../analysis/session/model.ts'
import { diff } from '../../../../bridge/values/diff.ts'
import type { Path } from '../../../../bridge/values/path.ts'
import { preview } from '../../../../bridge/values/preview.ts'
import { printLiteral } from '../../../../bridge/values/print-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { LiteralEditor, readLiteral } from '../../components/values/literal-editor.tsx'
import { useConnection } from '../../state/panel-context.ts'

interface ValueEditorProps {
  readonly store: Store
  readonly path: Path
  readonly value: Value
  readonly onClose: () => void
}

/** Takes a value's place in the tree while it is edited. It stays open, with the reason, if the page refuses. */
export function ValueEditor({ store, path, value, onClose }: ValueEditorProps): ReactElement {
  const connection = useConnection()
  const [text, setText] = useState(() => printLiteral(value))
  const [failure, setFailure] = useState<string>()
  const [original, setOriginal] = useState<{ value: Value } | undefined>({ value })
  const reading = useMemo(() => readLiteral(text), [text])

  const save = (): void => {
    if (reading.mistake) return
    // An insertion above it may have put another item at this path.
    if (original && diff(original.value, value)) {
      setOriginal(undefined)
      setFailure(`The app has since made this ${preview(value, 40)}. Press Enter again to overwrite that.`)
      return
    }
    connection
      .command({ name: 'edit', store: store.id, path: [...path], value: reading.value })
      .then(onClose, (error: Error) => setFailure(error.message))
  }

  return (
    <div className="value-editor">
      <LiteralEditor
        label="New value"
        text={text}
        mistake={reading.mistake}
        onChange={(next) => {
          setText(next)
          setFailure(undefined)
        }}
        onSubmit={save}
        onCancel={onClose}
        takesFocus
      />
      {failure === undefined ? (
        <p className="value-editor-hint quiet">Enter saves, Escape cancels.</p>
      ) : (
        <p className="literal-mistake" role="alert">
          {failure}
        </p>
      )}
    </div>
  )
}
