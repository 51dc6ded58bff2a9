import * as v from 'valibot'
import type { PageMessage } from './page-messages.ts'
import type { PanelMessage } from './panel-messages.ts'

/**
 * Raised whenever a message changes its meaning. Three things hold in every version, so that two that differ
 * can still say so: a message is a JSON object with `v` and `kind`, a page answers `discover` with `announce`,
 * and an `announce` has an `app`.
 */
export const PROTOCOL_VERSION = 2

/** The oldest version that is still read. Each later one only adds to it, so one schema reads them all. */
export const OLDEST_PROTOCOL_VERSION = 1

/** Whether messages of this version can be read. */
export function isKnownVersion(version: number): boolean {
  return version >= OLDEST_PROTOCOL_VERSION && version <= PROTOCOL_VERSION
}

const headerSchema = v.object({ v: v.number(), kind: v.string(), app: v.optional(v.string()) })

/** What can be read of a message of any version. */
type Header = v.InferOutput<typeof headerSchema>

/** What came of reading a text that anyone could have sent. */
export type Reading<Message> =
  | { readonly is: 'message'; readonly message: Message; readonly version: number }
  | { readonly is: 'other-version'; readonly header: Header }
  | { readonly is: 'malformed' }

/** The text of a message, with its version. A page reads no version that is newer than its own. */
export function writeMessage(message: PageMessage | PanelMessage, version = PROTOCOL_VERSION): string {
  return JSON.stringify({ v: version, ...message })
}

/** Never throws. */
export function readMessage<Message>(
  schema: v.GenericSchema<unknown, Message>,
  text: string,
): Reading<Message> {
  try {
    const json: unknown = JSON.parse(text)
    const header = v.parse(headerSchema, json)
    if (!isKnownVersion(header.v)) return { is: 'other-version', header }
    return { is: 'message', message: v.parse(schema, json, { abortEarly: true }), version: header.v }
  } catch {
    return { is: 'malformed' }
  }
}
