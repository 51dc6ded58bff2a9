import * as v from 'valibot'
import { count, milliseconds, patch, path, value } from './fields.ts'
import { frameSchema, inputSchema, startedBySchema } from './places.ts'
import { totalsSchema } from './totals.ts'

/** The handler runs behind an event. Only an `inferred` cause can have more than one candidate. */
const causeSchema = v.object({ how: v.picklist(['exact', 'awaited', 'inferred']), runs: v.array(count) })

/** The id of a `stack` record, which always comes first. A page of version 1 sends none. */
const stack = v.optional(count)

const event = {
  id: count,
  time: milliseconds,
  cause: v.optional(causeSchema),
  stack,
  /** It has no `stack` because events came faster than `MAX_PLACES_PER_SECOND`. */
  isPlaceLeftOut: v.optional(v.boolean()),
  startedBy: v.optional(startedBySchema),
  /** The user's input that led to it, also through handler runs, listeners and the effects that React ran at once. */
  input: v.optional(inputSchema),
}

/** Set when the run behind a write had read the store, and others have written since. */
const staleRead = {
  /** The last write that it saw. */
  lastSeen: v.optional(count),
  /** Where it read. */
  readStack: stack,
}

const wait = v.object({ id: count, waiter: v.optional(v.string()), since: milliseconds, stack })

/** What exists in the app. A snapshot is made of these; a later one with the same `id` replaces the earlier. */
const facts = [
  /** Innermost frame first. It is sent again when it has been mapped. After its `gone`, no new record names it. */
  v.object({ kind: v.literal('stack'), id: count, frames: v.array(frameSchema) }),
  v.object({
    kind: v.literal('register'),
    id: count,
    name: v.string(),
    /** Where it was created. */
    stack,
    /** `name` is only the default, so its place tells more. */
    isUnnamed: v.optional(v.boolean()),
    /** It stands for the actions of a store of this library, and has no handlers. */
    library: v.optional(v.string()),
    /** As for its store. */
    reportsLate: v.optional(v.boolean()),
    catalog: v.array(
      v.object({
        action: v.string(),
        description: v.string(),
        category: v.string(),
        shortcuts: v.array(v.string()),
      }),
    ),
  }),
  v.object({
    kind: v.literal('handler'),
    /** A handler that is registered again, as on a remount, keeps its id and totals. Its other fields may change. */
    id: count,
    register: count,
    action: v.string(),
    /** Its id in the API, which may be a generated one such as `Cart#3`. */
    name: v.string(),
    /** What to call it: the id that the app gave, else its function's name, else such as `useActionHandler in Cart`. */
    label: v.optional(v.string()),
    /** It has neither an id nor a function name, so its place belongs beside its label. */
    isUnnamed: v.optional(v.boolean()),
    /** Where it was registered. */
    stack,
    /** Why it handles nothing now. It is `gone` only with its register, or when the page forgets it. */
    inactive: v.optional(v.picklist(['unmounted', 'hidden', 'removed'])),
    /** As text, because JSON has no `Infinity`. */
    priority: v.string(),
    totals: totalsSchema,
  }),
  v.object({
    kind: v.literal('store'),
    id: count,
    name: v.string(),
    context: v.optional(v.string()),
    strategy: v.string(),
    description: v.optional(v.string()),
    tags: v.array(v.string()),
    version: v.optional(v.string()),
    /** Whether it can be edited, and put back in time. */
    canSet: v.boolean(),
    /** Why not, as the end of a sentence. */
    whyReadOnly: v.optional(v.string()),
    /** Its library reports a write after the app's code has returned, so there is no place and no pause. */
    reportsLate: v.optional(v.boolean()),
    /** From the value that this feed last sent for the store; the first one replaces it whole. */
    patch: v.optional(patch),
  }),
  v.object({
    kind: v.literal('ref'),
    id: count,
    name: v.string(),
    context: v.string(),
    required: v.boolean(),
    /** A short description; `null` while nothing is mounted. */
    target: v.nullable(v.string()),
    waits: v.array(wait),
  }),
  v.object({ kind: v.literal('gone'), id: count }),
] as const

/** What counts against the limits of a history. */
const events = [
  v.object({
    kind: v.literal('dispatch'),
    ...event,
    register: count,
    action: v.string(),
    payload: value,
    trigger: v.optional(v.string()),
    /** A library dispatched it for its own upkeep. */
    isHousekeeping: v.optional(v.boolean()),
  }),
  v.object({
    kind: v.literal('write'),
    ...event,
    store: count,
    via: v.picklist(['set', 'update', 'panel']),
    ...staleRead,
    /** Its run may have read the store, so even a `set` may build on the value before. */
    hasRead: v.optional(v.boolean()),
    /**
     * The `update` ended with the same value, so no listener was called, yet it changed these fields of class
     * instances. `patch` leads to the live value.
     */
    changedInPlace: v.optional(v.array(v.object({ path, before: value, after: value }))),
    /** Absent when the new value reads the same as the old. */
    patch: v.optional(patch),
  }),
  v.object({
    kind: v.literal('write-dropped'),
    ...event,
    store: count,
    reason: v.picklist(['equal', 'rejected']),
    ...staleRead,
    /** What the write would have changed. */
    patch: v.optional(patch),
  }),
  v.object({
    kind: v.literal('refusal'),
    ...event,
    register: count,
    action: v.string(),
    name: v.string(),
    reason: v.picklist(['duplicate-id', 'limit']),
  }),
  v.object({ kind: v.literal('mount'), ...event, ref: count, target: v.nullable(v.string()) }),
  v.object({ kind: v.literal('wait'), ...event, ref: count, waiter: v.optional(v.string()) }),
  v.object({
    kind: v.literal('log'),
    ...event,
    source: v.string(),
    level: count,
    type: v.string(),
    message: v.string(),
    details: v.optional(value),
    /** Where the error in `details` was created. */
    errorStack: stack,
  }),
] as const

const turn = { dispatch: count, handler: count, name: v.string(), time: milliseconds }

/** What happens later to a dispatch or a wait. */
const updates = [
  v.object({
    kind: v.literal('note'),
    dispatch: count,
    time: milliseconds,
    note: v.picklist(['debounced', 'throttled', 'queued', 'retried', 'timeout', 'loop']),
  }),
  v.object({
    kind: v.literal('skip'),
    ...turn,
    reason: v.picklist([
      'condition',
      'filter',
      'abort',
      'return',
      'jump',
      'error',
      'removed',
      'debounced',
      'throttled',
      'superseded',
    ]),
    /** It was `removed` because it has `once`, and has run. */
    isUsedUp: v.optional(v.boolean()),
  }),
  v.object({ kind: v.literal('run'), id: count, ...turn, attempt: count }),
  v.object({ kind: v.literal('run-payload'), run: count, payload: value }),
  v.object({
    kind: v.literal('run-end'),
    run: count,
    handler: count,
    duration: milliseconds,
    /** How long it held the page: up to its first `await`, less the runs that it set off meanwhile. */
    blocked: milliseconds,
    status: v.picklist(['ok', 'error', 'timeout', 'aborted']),
    /** The result, the error or the reason for the abort. */
    value: v.optional(value),
    /** Where the error was created. */
    errorStack: stack,
  }),
  /** A run held the page from `time` on, after an `await`. The browser tells late, so this may follow `run-end`. */
  v.object({
    kind: v.literal('run-blocked'),
    run: count,
    handler: count,
    time: milliseconds,
    duration: milliseconds,
  }),
  v.object({
    kind: v.literal('dispatch-end'),
    dispatch: count,
    duration: milliseconds,
    status: v.picklist(['ok', 'error', 'aborted', 'dropped']),
    reason: v.optional(v.string()),
    error: v.optional(value),
    errorStack: stack,
  }),
  /** A wait has lasted `OVERDUE_MS`. One with no timeout might never end. */
  v.object({ kind: v.literal('wait-overdue'), ref: count, wait: count }),
  v.object({
    kind: v.literal('wait-end'),
    ref: count,
    wait: count,
    time: milliseconds,
    outcome: v.picklist(['mounted', 'timeout', 'cancelled']),
  }),
] as const

/**
 * The facts between these two are all that exists. An end with no start follows only the facts that have changed.
 * `events` counts those that came before that moment, and `cleared` those of them that a user cleared.
 */
const snapshotMarkers = [
  v.object({ kind: v.literal('snapshot') }),
  v.object({ kind: v.literal('snapshot-end'), events: count, cleared: v.optional(count) }),
] as const

/** Any record. The frequent kinds come first. */
export const recordSchema = v.variant('kind', [...updates, ...events, ...facts, ...snapshotMarkers])

/** One item of a batch. */
export type WireRecord = v.InferOutput<typeof recordSchema>

/** A record of one kind. */
export type RecordOf<Kind extends WireRecord['kind']> = Extract<WireRecord, { kind: Kind }>

/** The runs behind an event, and how sure that is. */
export type Cause = v.InferOutput<typeof causeSchema>

/** The `trigger` of a dispatch that a stress test made. */
export const STRESS_TRIGGER = 'a stress test'

/** How long a wait for a ref lasts before the page reports it. */
export const OVERDUE_MS = 5000

const eventKinds: ReadonlySet<string> = new Set(events.map((schema) => schema.entries.kind.literal))

/** Whether a record counts against the limits of a history. */
export function isEvent(record: { readonly kind: WireRecord['kind'] }): boolean {
  return eventKinds.has(record.kind)
}
