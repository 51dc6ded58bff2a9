import { useEffect, useState, type ReactElement, type ReactNode } from 'react'
import type { Frame, Source } from '../../../../bridge/protocol/places.ts'
import { useConnection, usePanel } from '../../state/panel-context.ts'
import { LinkButton } from '../controls/buttons.tsx'
import { EditorLink, EditorSettings } from './editor.tsx'

interface FrameSourceProps {
  readonly frame: Frame
  /** The stack's id, while the page holds it, and the frame's index in it. */
  readonly stack: number | undefined
  readonly index: number
  /** More controls, after those that open the frame. */
  readonly children: ReactNode
}

/** The lines round one frame, and the ways to open it. */
export function FrameSource({ frame, stack, index, children }: FrameSourceProps): ReactElement {
  const connection = useConnection()
  const { openInSources } = usePanel().host
  const { source, whyNone } = useSource(stack, index)
  const [failure, setFailure] = useState<{ frame: Frame; text: string }>()
  const [showsSettings, setShowsSettings] = useState(false)
  const attempt = (opening: Promise<unknown>): void => {
    setFailure(undefined)
    opening.catch((error: Error) => setFailure({ frame, text: error.message }))
  }
  const askServer =
    stack !== undefined && source?.canOpenInEditor
      ? () => attempt(connection.command({ name: 'open-in-editor', stack, frame: index }))
      : undefined
  const address = `${frame.file}:${frame.line}:${frame.column}`
  return (
    <>
      {source && source.lines.length > 0 ? (
        <Lines source={source} line={frame.line} />
      ) : (
        <p className="quiet">{whyNone}</p>
      )}
      <div className="place-bar">
        <span className="clip quiet mono" title={address}>
          {address}
        </span>
        {source && openInSources && (
          <LinkButton onClick={() => attempt(openInSources(frame, source))}>Open in Sources</LinkButton>
        )}
        {frame.mapping === 'mapped' && (
          <>
            <EditorLink frame={frame} path={source?.path} askServer={askServer} />
            <LinkButton aria-expanded={showsSettings} onClick={() => setShowsSettings(!showsSettings)}>
              Choose editor
            </LinkButton>
          </>
        )}
        {children}
      </div>
      {showsSettings && <EditorSettings hasServer={askServer !== undefined} />}
      {failure?.frame === frame && <p role="alert">{failure.text}</p>}
      {frame.mapping === 'none' && !frame.isFolded && (
        <p className="quiet">No source map was found, so this is the place in the script as it was served.</p>
      )}
    </>
  )
}

function Lines({ source: { lines, firstLine }, line }: { source: Source; line: number }): ReactElement {
  return (
    <ol className="place-lines mono" aria-label="Source">
      {lines.map((text, index) => (
        <li key={index} aria-current={firstLine + index === line}>
          <span className="quiet">{firstLine + index}</span> <code>{text}</code>
        </li>
      ))}
    </ol>
  )
}

interface Reading {
  readonly source?: Source | undefined
  /** What to say while there are no lines. */
  readonly whyNone: string
}

function useSource(stack: number | undefined, index: number): Reading {
  const connection = useConnection()
  const [read, setRead] = useState<Reading & { stack: number; index: number }>()
  useEffect(() => {
    if (stack === undefined || connection.isRecording) return undefined
    let isWanted = true
    const show = (reading: Reading): void => {
      if (isWanted) setRead({ ...reading, stack, index })
    }
    connection.source(stack, index).then(
      (source) => show({ source, whyNone: 'The page has no source text for this file.' }),
      (error: Error) => show({ whyNone: error.message }),
    )
    return () => {
      isWanted = false
    }
  }, [connection, stack, index])
  if (connection.isRecording) return { whyNone: 'A recording holds no source text.' }
  if (stack === undefined) return { whyNone: 'The page no longer holds the source of this place.' }
  return read?.stack === stack && read.index === index ? read : { whyNone: 'Reading the source…' }
}
