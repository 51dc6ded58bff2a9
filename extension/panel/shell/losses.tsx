import type { ReactElement } from 'react'
import { counted, formatCount } from '../../../analysis/text/format.ts'
import { PANEL_LIMITS } from '../../../analysis/session/history-limit.ts'
import { usePanel, useShown } from '../state/panel-context.ts'

/** Says what the panel is not showing, and why. */
export function Losses(): ReactElement | null {
  const shown = useShown()
  const { client } = usePanel()
  const { missed = 0, forgotten = 0, unreadable = 0 } = shown?.session ?? {}
  const malformed = (shown?.isRecording ? 0 : client.malformed) + unreadable
  const limit = `${formatCount(PANEL_LIMITS.maxEvents)} events or ${PANEL_LIMITS.maxBytes / 1024 / 1024} MB`
  const losses = [
    missed > 0 &&
      `${shown?.isRecording ? 'The' : 'The page’s'} history was full, so it dropped ${counted(missed, 'event')}.`,
    forgotten > 0 && `The panel keeps ${limit}, so it dropped the oldest ${formatCount(forgotten)}.`,
    malformed > 0 && `Ignored ${counted(malformed, 'malformed message')}.`,
  ].filter(Boolean)
  const text = losses.join(' ')
  return text === '' ? null : (
    <p className="notice losses" role="note" aria-label="Not shown" title={text}>
      {text}
    </p>
  )
}
