import * as v from 'valibot'
import { breakpointSchema } from './breakpoints.ts'
import { count, identifier, value } from './fields.ts'
import { sourceSchema } from './places.ts'
import { recordSchema } from './records.ts'
import { scenarioSchema, stressStatusSchema } from './stress-messages.ts'

const addressed = { app: identifier, panel: identifier }

/** A feed is one subscription. A panel numbers its own, and ignores what an earlier one still sends. */
const inFeed = { ...addressed, feed: count }

/** Every message that a page sends. */
export const pageMessageSchema = v.variant('kind', [
  v.object({
    kind: v.literal('batch'),
    ...inFeed,
    /** Counts a feed's batches from 1. */
    seq: count,
    /** How far into the page's history the panel is after this batch. Absent in the middle of a snapshot. */
    position: v.optional(count),
    /** A malformed record becomes `null`, so that it cannot hold up those around it. */
    records: v.array(v.fallback(v.nullable(recordSchema), null)),
  }),
  /** A slice of the text of a message that is too long to send whole. */
  v.object({ kind: v.literal('part'), ...addressed, index: count, of: count, text: v.string() }),
  /** `seq` is the last batch sent, or `null` if the page has no such feed. */
  v.object({ kind: v.literal('pong'), ...inFeed, seq: v.nullable(count) }),
  v.object({
    kind: v.literal('reply'),
    ...addressed,
    request: count,
    value: v.optional(value),
    source: v.optional(sourceSchema),
    error: v.optional(v.string()),
  }),
  /** All of this panel's breakpoints: after each change to them, and on `subscribe` if there are any. */
  v.object({
    kind: v.literal('breakpoints'),
    ...addressed,
    breakpoints: v.array(v.object({ id: count, breakpoint: breakpointSchema })),
  }),
  /** The app has left the past by itself. */
  v.object({ kind: v.literal('returned'), ...addressed, reason: v.string() }),
  v.object({ kind: v.literal('stress'), ...addressed, status: stressStatusSchema }),
  v.object({ kind: v.literal('scenarios'), ...addressed, scenarios: v.array(scenarioSchema) }),
  v.object({
    kind: v.literal('announce'),
    app: identifier,
    name: v.string(),
    url: v.string(),
    isTop: v.boolean(),
  }),
  v.object({ kind: v.literal('goodbye'), app: identifier }),
])

/** A message from a page. */
export type PageMessage = v.InferOutput<typeof pageMessageSchema>

/** The same, of one kind. */
export type PageMessageOf<Kind extends PageMessage['kind']> = Extract<PageMessage, { kind: Kind }>
