import type { FailureFacts } from '../../../../bridge/protocol/stress-messages.ts'
import type { RecordingEntry } from '../../../../bridge/recording/format.ts'
import { MASK, Masker } from '../../../../bridge/recording/masker.ts'
import { MASK_TEXT } from '../../../../bridge/recording/scrubber.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { literalOf } from './write-test.ts'

type Dispatch = Extract<RecordingEntry, { kind: 'dispatch' }>

/** The failure with its secrets masked by the rules of an export, and how many values that changed. */
export function maskFailure(failure: FailureFacts): { masked: FailureFacts; count: number } {
  const { recipe } = failure
  if (!recipe) return { masked: failure, count: 0 }
  const masker = new Masker()
  const { scrubber } = masker
  // Every secret must be known before any text is searched: it may appear earlier under another name.
  scrubber.learnFrom(recipe.url)
  const named = [
    ...failure.steps,
    ...recipe.stores.map(({ name, value }) => ({ action: name, payload: value })),
  ]
  // A value with no literal, such as a redacted one, is never written, and a mask must not make it look whole.
  const written = named.filter(({ payload }) => payload !== undefined && literalOf(payload) !== undefined)
  const masking = masker.maskAll(
    written.map(({ action, payload }) => ({ kind: 'dispatch', id: 0, action, payload }) as Dispatch),
  )
  let progress = masking.next()
  while (!progress.done) progress = masking.next()
  const results = new Map(progress.value.map((entry, index) => [written[index], (entry as Dispatch).payload]))
  const payloads = named.map((part) => results.get(part) ?? part.payload)
  const values = payloads.slice(failure.steps.length)

  function scrub(this: unknown, key: string, part: unknown): unknown {
    // A string, because the mask of an export has no literal.
    if (part === MASK) return MASK_TEXT
    if (typeof part === 'number')
      return (key === '' || Array.isArray(this)) && scrubber.catches(part) ? MASK_TEXT : part
    return typeof part === 'string' && key !== 'type' ? scrubber.scrub(part) : part
  }
  const scrubbed = (value: Value | undefined): Value => JSON.parse(JSON.stringify(value, scrub)) as Value
  const masked = {
    ...failure,
    invariant: scrubber.scrub(failure.invariant),
    steps: failure.steps.map((step, index) => ({ ...step, payload: scrubbed(payloads[index]) })),
    recipe: {
      ...recipe,
      url: scrubber.scrub(recipe.url),
      stores: recipe.stores.map(({ name, value }, index) => ({
        name,
        value: value === undefined ? value : scrubbed(values[index]),
      })),
    },
  }
  return { masked, count: masker.count + scrubber.count }
}
