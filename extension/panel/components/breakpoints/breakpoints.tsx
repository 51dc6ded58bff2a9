import { useState, type ReactElement } from 'react'
import { breakpointText, isSameBreakpoint } from '../../../../analysis/answers/breakpoints.ts'
import type { Breakpoint } from '../../../../bridge/protocol/breakpoints.ts'
import type { Command } from '../../../../bridge/protocol/panel-messages.ts'
import { useConnection, usePanel, useSession } from '../../state/panel-context.ts'
import { Button } from '../controls/buttons.tsx'
import { Icon, IconButton } from '../controls/icon.tsx'

/** Sends a command, and gives the page's reason if the last one failed. */
function useCommand(): [(command: Command) => void, ReactElement | undefined] {
  const connection = useConnection()
  const [failure, setFailure] = useState<string>()
  const send = (command: Command): void => {
    setFailure(undefined)
    connection.command(command).catch((error: Error) => setFailure(error.message))
  }
  const alert = (
    <span className="clip" role="alert" title={failure}>
      {failure}
    </span>
  )
  return [send, failure === undefined ? undefined : alert]
}

/** Sets a breakpoint, or clears it. `isGone` is that of its store or register. */
export function BreakButton({
  breakpoint,
  isGone,
  reportsLate,
}: {
  breakpoint: Breakpoint
  isGone: boolean
  reportsLate?: boolean | undefined
}): ReactElement | null {
  useSession()
  const { breakpoints, isRecording } = useConnection()
  const { client } = usePanel()
  const [send, failure] = useCommand()
  if (isRecording) return null
  const set = isGone ? undefined : breakpoints.find((other) => isSameBreakpoint(other.breakpoint, breakpoint))
  const tooOld =
    client.apps.current?.version === 1 ? 'the app uses actionscope 0.1.0, which cannot' : undefined
  const tooLate = reportsLate ? 'its library tells of a write only after your code has returned' : undefined
  return (
    <>
      {failure}
      <IconButton
        icon="breakpoint"
        label={`${set ? 'Do not break' : 'Break'} on ${breakpoint.on}`}
        isOn={set !== undefined}
        disabledReason={isGone ? 'it is no longer mounted' : (tooLate ?? tooOld)}
        onClick={() =>
          send(set ? { name: 'clear-breakpoint', id: set.id } : { name: 'set-breakpoint', breakpoint })
        }
      />
    </>
  )
}

/** All the breakpoints, under every view. */
export function BreakpointList(): ReactElement | null {
  const session = useSession()
  const { breakpoints } = useConnection()
  const isInDevtools = usePanel().host.inspect !== undefined
  const [send, failure] = useCommand()
  if (breakpoints.length === 0) return null
  return (
    <section className="notice breakpoints" aria-label="Breakpoints">
      <Icon name="breakpoint" />
      <span>{isInDevtools ? 'Pauses when' : 'With DevTools open, pauses when'}</span>
      <ul className="notice-items">
        {breakpoints.map(({ id, breakpoint }) => {
          const text = breakpointText(session, breakpoint)
          return (
            <li key={id}>
              <span className="clip" title={text}>
                {text}
              </span>
              <IconButton
                icon="cross"
                label={`Clear: ${text}`}
                onClick={() => send({ name: 'clear-breakpoint', id })}
              />
            </li>
          )
        })}
      </ul>
      {failure}
      <Button onClick={() => send({ name: 'clear-breakpoint' })}>Clear all</Button>
    </section>
  )
}
