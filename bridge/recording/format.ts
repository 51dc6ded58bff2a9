import * as v from 'valibot'
import { count, milliseconds, patch, path, value } from '../protocol/fields.ts'

// The file format. Each version only adds to the one before, so this schema reads them all. Users keep these
// files, so nothing here may change its meaning or become required.
// It is spelled out apart from the wire's records, which look much the same today but are free to change.

/** The `format` of every recording. */
export const FORMAT = 'actionscope'
/** The version that is written, and the newest that is read. */
export const FORMAT_VERSION = 2
/** How a recording's file name ends. */
export const EXTENSION = '.actionscope.json'

/** The largest file that is written or read. */
export const MAX_FILE_BYTES = 500 * 1024 * 1024

/** The members of a recording, besides `format`, `version` and `entries`. */
export const headerSchema = v.object({
  app: v.object({ name: v.string(), url: v.string() }),
  exportedAt: milliseconds,
  /** How many values were masked; `null` if masking was turned off. */
  masked: v.nullable(count),
})

/** Where and when a recording was made. */
export type RecordingHeader = v.InferOutput<typeof headerSchema>

const [id, time, text] = [count, milliseconds, v.string()]
const maybe = v.optional
const cause = maybe(v.object({ how: v.picklist(['exact', 'awaited', 'inferred']), runs: v.array(id) }))
const stack = maybe(id)
const flag = maybe(v.boolean())
const event = {
  id,
  time,
  cause,
  stack,
  isPlaceLeftOut: flag,
  startedBy: maybe(
    v.variant('kind', [
      entry('run', {}),
      entry('input', {}),
      entry('effect', { component: maybe(text) }),
      entry('render', { component: maybe(text) }),
      entry('listener', { write: id }),
      entry('panel', {}),
      entry('callback', {}),
    ]),
  ),
  input: maybe(v.object({ id, type: text, target: text })),
}

function entry<const Kind extends string, const Fields extends v.ObjectEntries>(
  kind: Kind,
  fields: Fields,
): v.ObjectSchema<{ kind: v.LiteralSchema<Kind, undefined> } & Fields, undefined> {
  return v.object({ kind: v.literal(kind), ...fields })
}

/** Any entry. The frequent kinds come first. */
export const entrySchema = v.variant('kind', [
  entry('run', { id, time, dispatch: id, handler: id, name: text, attempt: count }),
  entry('run-end', {
    run: id,
    handler: id,
    duration: time,
    blocked: time,
    status: v.picklist(['ok', 'error', 'timeout', 'aborted']),
    value: maybe(value),
    errorStack: stack,
  }),
  entry('dispatch', {
    ...event,
    register: id,
    action: text,
    payload: value,
    trigger: maybe(text),
    isHousekeeping: flag,
  }),
  entry('dispatch-end', {
    dispatch: id,
    duration: time,
    status: v.picklist(['ok', 'error', 'aborted', 'dropped']),
    reason: maybe(text),
    error: maybe(value),
    errorStack: stack,
  }),
  entry('write', {
    ...event,
    store: id,
    via: v.picklist(['set', 'update', 'panel']),
    hasRead: maybe(v.boolean()),
    changedInPlace: maybe(v.array(v.object({ path, before: value, after: value }))),
    lastSeen: maybe(id),
    readStack: stack,
    patch: maybe(patch),
  }),
  entry('write-dropped', {
    ...event,
    store: id,
    reason: v.picklist(['equal', 'rejected']),
    lastSeen: maybe(id),
    readStack: stack,
    patch: maybe(patch),
  }),
  entry('log', {
    ...event,
    source: text,
    level: count,
    type: text,
    message: text,
    details: maybe(value),
    errorStack: stack,
  }),
  entry('run-blocked', { run: id, handler: id, time, duration: time }),
  entry('run-payload', { run: id, payload: value }),
  entry('skip', {
    isUsedUp: maybe(v.boolean()),
    time,
    dispatch: id,
    handler: id,
    name: text,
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
  }),
  entry('note', {
    time,
    dispatch: id,
    note: v.picklist(['debounced', 'throttled', 'queued', 'retried', 'timeout', 'loop']),
  }),
  entry('refusal', {
    ...event,
    register: id,
    action: text,
    name: text,
    reason: v.picklist(['duplicate-id', 'limit']),
  }),
  entry('mount', { ...event, ref: id, target: v.nullable(text) }),
  entry('wait', { ...event, ref: id, waiter: maybe(text) }),
  entry('wait-overdue', { ref: id, wait: id }),
  entry('wait-end', { time, ref: id, wait: id, outcome: v.picklist(['mounted', 'timeout', 'cancelled']) }),
  entry('stack', {
    id,
    frames: v.array(
      v.object({
        function: maybe(text),
        file: text,
        line: count,
        column: count,
        mapping: v.picklist(['mapped', 'pending', 'none']),
        isFolded: flag,
      }),
    ),
  }),
  entry('register', {
    id,
    name: text,
    stack,
    isUnnamed: flag,
    library: maybe(text),
    reportsLate: flag,
    catalog: v.array(v.object({ action: text, description: text, category: text, shortcuts: v.array(text) })),
  }),
  entry('handler', {
    id,
    register: id,
    action: text,
    name: text,
    label: maybe(text),
    isUnnamed: flag,
    stack,
    inactive: maybe(v.picklist(['unmounted', 'hidden', 'removed'])),
    priority: text,
    totals: v.object({
      calls: count,
      errors: count,
      skips: count,
      total: time,
      longest: time,
      blocked: time,
    }),
  }),
  entry('store', {
    id,
    name: text,
    context: maybe(text),
    strategy: text,
    description: maybe(text),
    tags: v.array(text),
    version: maybe(text),
    canSet: v.boolean(),
    whyReadOnly: maybe(text),
    reportsLate: flag,
    patch: maybe(patch),
  }),
  entry('ref', {
    id,
    name: text,
    context: text,
    required: v.boolean(),
    target: v.nullable(text),
    waits: v.array(v.object({ id, waiter: maybe(text), since: time, stack })),
  }),
  entry('gone', { id }),
  entry('snapshot', {}),
  entry('snapshot-end', { missed: count }),
  entry('reload', {}),
])

/** One item of a recording's `entries`. */
export type RecordingEntry = v.InferOutput<typeof entrySchema>
