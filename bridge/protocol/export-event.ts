/** A test or the Vite plugin dispatches this on a window to get the masked history of each app that is connected there. */
export const EXPORT_EVENT = 'actionscope:export'

/** The event's `detail`. Each app calls it before `dispatchEvent` returns, so no answer means no app. */
export type ExportRequest = (recording: Promise<string>) => void

/** Asks the apps, in the order in which they connected. This runs in the page, from its text, so it may use nothing else of this file. */
export function collectRecordings(type: string): Promise<string[]> {
  const recordings: Promise<string>[] = []
  dispatchEvent(new CustomEvent<ExportRequest>(type, { detail: recordings.push.bind(recordings) }))
  return Promise.all(recordings)
}
