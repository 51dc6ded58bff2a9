import type { AppConnection } from '../connection/app-connection.ts'
import { counted, formatCount } from '../format.ts'
import { LIVE_LIMITS } from '../session/history-limit.ts'

/** What is missing from a session, and why. Empty if nothing is. `unparsed` is the count of the `Client`. */
export function describeLosses(shown: AppConnection | undefined, unparsed: number): string {
  const { missed = 0, forgotten = 0, unreadable = 0 } = shown?.session ?? {}
  const malformed = (shown?.isRecording ? 0 : unparsed) + unreadable
  const limit = `${formatCount(LIVE_LIMITS.maxEvents)} events or ${LIVE_LIMITS.maxBytes / 1024 / 1024} MB`
  const losses = [
    missed > 0 &&
      `${shown?.isRecording ? 'The' : 'The page’s'} history was full, so it dropped ${counted(missed, 'event')}.`,
    forgotten > 0 && `The panel keeps ${limit}, so it dropped the oldest ${formatCount(forgotten)}.`,
    malformed > 0 && `Ignored ${counted(malformed, 'malformed message')}.`,
  ].filter(Boolean)
  return losses.join(' ')
}
