import { parseStack, type StackFrameLite } from 'error-stack-parser-es/lite'
import { useMemo, useState, type ReactElement } from 'react'
import type { PlaceAnswer } from '../../../../analysis/answers/authors.ts'
import { counted } from '../../../../analysis/format.ts'
import { field, isContainer, isLeaf, type Value } from '../../../../bridge/values/value.ts'
import { LinkButton } from '../controls/buttons.tsx'
import { Place } from '../places/place.tsx'

/** The parser's patterns are slow on very long lines, and the page chooses the text. */
const MAX_LINE = 500
const MAX_LINES = 200
/** The frame that the recorder adds in order to tell which run awaits some work. It is not the app's. */
const RUN_MARKER = /actionscope_\w+_run_\d+$/

interface StackTraceProps {
  readonly error: Value
  /** Where the page says that the error was created. */
  readonly place?: PlaceAnswer | undefined
  /** With no `place`, how many frames of the error's own text show at first. */
  readonly lines: number
}

/** An error's stack, mapped if the page gave its place. Nothing, for a value without one. */
export function StackTrace({ place, ...props }: StackTraceProps): ReactElement {
  return place ? <Place label="Error at" place={place} /> : <StackText {...props} />
}

function StackText({ error, lines }: StackTraceProps): ReactElement | null {
  const frames = useMemo(() => framesOf(error), [error])
  const [isWhole, setIsWhole] = useState(false)
  if (frames.length === 0) return null
  const shown = isWhole ? frames : frames.slice(0, lines)
  return (
    <div className="stack-trace">
      {shown.length > 0 && (
        <ol className="mono" aria-label="Stack">
          {shown.map((frame, index) => (
            <li key={index} title={frame.raw?.trim()}>
              <span className="clip">{frame.function ?? '(anonymous)'}</span>{' '}
              <span className="clip quiet">{placeOf(frame)}</span>
            </li>
          ))}
        </ol>
      )}
      {frames.length > lines && (
        <LinkButton aria-expanded={isWhole} onClick={() => setIsWhole(!isWhole)}>
          {isWhole ? 'Show less' : `Show the stack (${counted(frames.length, 'frame')})`}
        </LinkButton>
      )}
    </div>
  )
}

function framesOf(error: Value): StackFrameLite[] {
  const stack = isContainer(error) && error.type === 'error' ? field(error, 'stack') : undefined
  const text = isLeaf(stack) ? stack.text : stack
  if (typeof text !== 'string') return []
  const lines = text.split('\n', MAX_LINES).map((line) => line.slice(0, MAX_LINE))
  return parseStack(lines.join('\n')).filter(
    (frame) => frame.file !== undefined && !RUN_MARKER.test(frame.function ?? ''),
  )
}

function placeOf({ file = '', line, col }: StackFrameLite): string {
  const [path = ''] = file.split('?')
  return [path.split('/').at(-1) || path, line, col].filter(Boolean).join(':')
}
