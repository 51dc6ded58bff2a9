import { MAX_PLACES_PER_SECOND } from '../../bridge/protocol/places.ts'
import type { AppConnection } from '../connection/app-connection.ts'
import { counted, formatCount } from '../format.ts'
import { LIVE_LIMITS } from '../session/history-limit.ts'
import type { AuthorAnswer } from './authors.ts'

const PLACES_LEFT_OUT = `places are left out above ${formatCount(MAX_PLACES_PER_SECOND)} events a second`

/** What is missing from a session, and why. Empty if nothing is. `unparsed` is the count of the `Client`. */
export function describeLosses(
  shown: Pick<AppConnection, 'session' | 'isRecording'> | undefined,
  unparsed: number,
): string {
  const { missed = 0, forgotten = 0, unreadable = 0 } = shown?.session ?? {}
  const placesLeftOut = shown?.session.authors.placesLeftOut ?? 0
  const malformed = (shown?.isRecording ? 0 : unparsed) + unreadable
  const limit = `${formatCount(LIVE_LIMITS.maxEvents)} events or ${LIVE_LIMITS.maxBytes / 1024 / 1024} MB`
  const losses = [
    missed > 0 &&
      `${shown?.isRecording ? 'The' : 'The page’s'} history was full, so it dropped ${counted(missed, 'event')}.`,
    forgotten > 0 && `The panel keeps ${limit}, so it dropped the oldest ${formatCount(forgotten)}.`,
    malformed > 0 && `Ignored ${counted(malformed, 'malformed message')}.`,
    placesLeftOut > 0 && `No file and line for ${counted(placesLeftOut, 'event')}: ${PLACES_LEFT_OUT}.`,
  ].filter(Boolean)
  return losses.join(' ')
}

export function describeOrphans(orphans: number): string {
  return `Left out ${counted(orphans, 'entry', 'entries')} whose action, store or ref is not in the file.`
}

/** Why an author has no place, if the reason is known. `version` is that of the live page's protocol. */
export function whyNoPlace(
  author: AuthorAnswer,
  isRecording: boolean,
  version: number | undefined,
): string | undefined {
  if (author.place) return undefined
  if (author.isPlaceLeftOut) return `no file and line: ${PLACES_LEFT_OUT}`
  if (isRecording) return 'the recording has no file and line for this'
  return version === 1 ? 'no file and line: the app uses actionscope 0.1.0, which records none' : undefined
}
