/** A test dispatches this on a window to get the masked history of each app that is connected there. */
export const EXPORT_EVENT = 'actionscope:export'

/** The event's `detail`. Each app calls it before `dispatchEvent` returns, so no answer means no app. */
export type ExportRequest = (recording: Promise<string>) => void
