import { useId, useRef, type KeyboardEvent, type ReactElement } from 'react'
import { LiteralError, parseLiteral } from '../../../../bridge/values/parse-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'

interface LiteralEditorProps {
  readonly label: string
  readonly text: string
  readonly placeholder?: string
  readonly onChange: (text: string) => void
  /** Shown at its place, under the text. */
  readonly mistake: LiteralError | undefined
  /** Enter does this; Shift and Enter make a new line. */
  readonly onSubmit: () => void
  /** Escape does this. Without it, the key is left to the pane around the field. */
  readonly onCancel?: () => void
  /** Whether to take the focus, with the text selected, on appearing. */
  readonly takesFocus?: boolean
}

const MAX_LINES = 12
const CONTEXT = 30

/** A field for a JavaScript literal. The text is parsed, never evaluated. */
export function LiteralEditor({
  label,
  text,
  placeholder = 'undefined',
  onChange,
  mistake,
  onSubmit,
  onCancel,
  takesFocus,
}: LiteralEditorProps): ReactElement {
  const id = useId()
  const hasAppeared = useRef(false)

  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    if (event.key === 'Escape' && !onCancel) return
    // The tree or the table around the field has keys of its own.
    event.stopPropagation()
    const isSubmit = event.key === 'Enter' && !event.shiftKey && !event.nativeEvent.isComposing
    const act = isSubmit ? onSubmit : event.key === 'Escape' ? onCancel : undefined
    if (!act) return
    event.preventDefault()
    if (isSubmit && mistake) event.currentTarget.setSelectionRange(mistake.offset, mistake.offset + 1)
    act()
  }

  return (
    <div className="literal-editor">
      <textarea
        ref={(element) => {
          if (!element || hasAppeared.current) return
          hasAppeared.current = true
          if (!takesFocus) return
          element.focus()
          element.select()
        }}
        className="mono"
        aria-label={label}
        aria-invalid={mistake !== undefined}
        aria-describedby={mistake && id}
        rows={Math.min(MAX_LINES, text.split('\n', MAX_LINES).length)}
        spellCheck={false}
        placeholder={placeholder}
        value={text}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {mistake && <Mistake id={id} text={text} mistake={mistake} />}
    </div>
  )
}

function Mistake({
  id,
  text,
  mistake: { offset, message },
}: {
  id: string
  text: string
  mistake: LiteralError
}): ReactElement {
  const lines = text.slice(0, offset).split('\n')
  const before = lines.at(-1) ?? ''
  const [after = ''] = text.slice(offset, offset + CONTEXT).split('\n')
  return (
    <output id={id} className="literal-mistake" aria-label="Mistake">
      Line {lines.length}, column {before.length + 1}: {message}.
      <code>
        {before.slice(-CONTEXT).trimStart()}
        <mark>{after[0] ?? ' '}</mark>
        {after.slice(1)}
      </code>
    </output>
  )
}

/** What typed-in text stands for, or what is wrong with it. */
export function readLiteral(
  text: string,
): { value: Value; mistake?: never } | { value?: never; mistake: LiteralError } {
  try {
    return { value: parseLiteral(text) }
  } catch (error) {
    if (error instanceof LiteralError) return { mistake: error }
    throw error
  }
}
