import { isPlainArray } from '../../../runtime/observer/plain-arrays.ts'
import type { Clock } from '../../clock.ts'
import { BYTES_IN_MEMORY, encode, type Encoded, type EncodeOptions } from '../../values/encode.ts'
import { Handles } from '../../values/handles.ts'
import { PAYLOAD_LIMITS, type Limits } from '../../values/limits.ts'
import { copyOfStart } from '../../values/encoder-parts.ts'
import { preview, titleOf } from '../../values/preview.ts'
import { Redaction, type Redactor } from '../../values/redaction.ts'
import { isContainer } from '../../values/value.ts'

/** The description of one payload may take this share of the history's memory, and so may its uncut texts. */
const SHARE_OF_HISTORY = 1 / 8
const NAME_LENGTH = 1000
const GLANCE: Limits = { ...PAYLOAD_LIMITS, values: 20, characters: 200 }

/** Turns what the app hands over into what a record can carry, at this moment. */
export class Capture {
  readonly handles = new Handles()
  readonly clock: Clock
  redact: Redactor | undefined
  #redaction: Redaction | undefined
  #payloadLimits = PAYLOAD_LIMITS

  constructor(clock: Clock, redact: Redactor | undefined) {
    this.clock = clock
    this.setRedactor(redact)
  }

  /** For what is described from now on. */
  setRedactor(redact: Redactor | undefined): void {
    this.#redaction = redact && new Redaction(redact)
    this.redact = redact
  }

  /** Cuts payloads so that none takes more than a small part of a history of this size. */
  fitInto(maxBytes: number): void {
    const share = Math.floor(maxBytes * SHARE_OF_HISTORY)
    const bytes = Math.min(PAYLOAD_LIMITS.bytes, Math.ceil(share / BYTES_IN_MEMORY))
    this.#payloadLimits = { ...PAYLOAD_LIMITS, bytes, heldCharacters: share }
  }

  /** A reading of the clock as a time since 1970. */
  time(now = this.clock.now()): number {
    return round(this.clock.origin + now)
  }

  since(start: number): number {
    return round(Math.max(0, this.clock.now() - start))
  }

  /** Every value that leaves the page is described here, so none can miss the redaction. */
  value(
    source: unknown,
    limits = this.#payloadLimits,
    { earlier, from, key }: Pick<EncodeOptions, 'earlier' | 'from' | 'key'> = {},
  ): Encoded {
    return encode(source, {
      limits,
      earlier,
      from,
      key,
      handles: this.handles,
      redaction: this.#redaction,
      now: () => this.clock.now(),
      isPlainArray,
    })
  }

  /** Whether the redaction hides this value, and so all that is in it. */
  hides(key: unknown, source: unknown): boolean {
    return this.#redaction?.hides(key, source) ?? false
  }

  /** A name or a message. Code with no types may pass anything in its place. */
  text(source: unknown, length = NAME_LENGTH): string {
    if (typeof source !== 'string') return preview(this.value(source, GLANCE).value)
    return source.length > length ? `${copyOfStart(source, length)}…` : source
  }

  optionalText(source: unknown): string | undefined {
    return source === undefined ? undefined : this.text(source)
  }

  /** A few words on a ref's target, or `null` if there is none. */
  target(source: unknown): string | null {
    if (source === null || source === undefined) return null
    const { value } = this.value(source, GLANCE)
    return (isContainer(value) && titleOf(value)) || preview(value)
  }
}

/** To the microsecond, which is finer than a browser's clock and keeps the JSON short. */
function round(milliseconds: number): number {
  return Math.round(milliseconds * 1000) / 1000
}
