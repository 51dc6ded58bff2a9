import { FORMAT, FORMAT_VERSION, type RecordingEntry, type RecordingHeader } from './format.ts'
import { MASK, Masker } from './masker.ts'

/** Fields that hold the format's own words, and never the app's. */
const OWN_WORDS = new Set([
  'kind',
  'status',
  'how',
  'via',
  'note',
  'outcome',
  'priority',
  'mapping',
  'inactive',
  'into',
])
/** Fields that hold one value of the app's. Any other number, but for a container's, is an id, a time or a position. */
const VALUES = new Set(['payload', 'value', 'error', 'details', 'to', 'before', 'after'])

/** The header to write, and whether to mask secrets. */
export interface WriteOptions extends Omit<RecordingHeader, 'masked'> {
  readonly mask: boolean
}

/**
 * The text of a recording, an entry to a line, in many small pieces so that the caller can pause between them.
 * Returns how many values it masked.
 */
export function* writeRecording(
  entries: Iterable<RecordingEntry>,
  { mask, app, exportedAt }: WriteOptions,
): Generator<string, number | null> {
  const masker = mask ? new Masker() : undefined
  // Every secret must be known before the first line is written: it may appear earlier under another name.
  const originals: RecordingEntry[] = []
  /** Where each stack of this page load is. Only its last version is written, as the first has the served addresses. */
  const stacks = new Map<number, number>()
  for (const entry of entries) {
    const earlier = entry.kind === 'stack' ? stacks.get(entry.id) : undefined
    if (earlier !== undefined) originals[earlier] = entry
    else if (entry.kind === 'stack') stacks.set(entry.id, originals.length)
    // A later snapshot names them all again.
    if (entry.kind === 'reload' || entry.kind === 'snapshot') stacks.clear()
    if (earlier === undefined) originals.push(entry)
    yield ''
  }
  const masked = masker ? yield* masker.maskAll(originals) : originals

  const scrubNumber = (value: unknown): unknown =>
    typeof value === 'number' && masker?.scrubber.catches(value) ? MASK : value

  function scrub(this: { kind?: string }, key: string, value: unknown): unknown {
    if (typeof value === 'number') return VALUES.has(key) ? scrubNumber(value) : value
    if (key === 'items') return (value as unknown[]).map(scrubNumber)
    if (key === 'added')
      return (value as unknown[][] | undefined)?.map(([at, item, ...rest]) => [
        at,
        scrubNumber(item),
        ...rest,
      ])
    if (typeof value !== 'string' || !masker || OWN_WORDS.has(key)) return value
    const isOwnWord =
      (key === 'type' && this.kind !== 'log') || (key === 'reason' && this.kind !== 'dispatch-end')
    return isOwnWord ? value : masker.scrubber.scrub(value)
  }
  const replacer = masker && scrub

  yield `{"format":"${FORMAT}","version":${FORMAT_VERSION},"app":${JSON.stringify(app, replacer)},"exportedAt":${exportedAt},"entries":[`
  let separator = ''
  for (const entry of masked) {
    yield `${separator}\n${JSON.stringify(entry, replacer)}`
    separator = ','
  }
  const count = masker ? masker.count + masker.scrubber.count : null
  yield `\n],"masked":${count}}\n`
  return count
}
