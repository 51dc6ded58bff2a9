import { plainArrays } from '../../../runtime/observer/plain-arrays.ts'
import type { Clock } from '../../clock.ts'
import { encode, type Encoded, type EncodeOptions, type Redactor } from '../../values/encode.ts'
import { Handles } from '../../values/handles.ts'
import { PAYLOAD_LIMITS, type Limits } from '../../values/limits.ts'
import { preview, titleOf } from '../../values/preview.ts'
import { isContainer } from '../../values/value.ts'

const NAME_LENGTH = 1000
const GLANCE: Limits = { ...PAYLOAD_LIMITS, values: 20, characters: 200 }

/** Turns what the app hands over into what a record can carry, at this moment. */
export class Capture {
  readonly handles = new Handles()
  readonly clock: Clock
  readonly redact: Redactor | undefined

  constructor(clock: Clock, redact: Redactor | undefined) {
    this.redact = redact
    this.clock = clock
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
    limits = PAYLOAD_LIMITS,
    { earlier, from }: Pick<EncodeOptions, 'earlier' | 'from'> = {},
  ): Encoded {
    return encode(source, { limits, earlier, from, handles: this.handles, redact: this.redact, plainArrays })
  }

  /** A name or a message. Code with no types may pass anything in its place. */
  text(source: unknown, length = NAME_LENGTH): string {
    if (typeof source !== 'string') return preview(this.value(source, GLANCE).value)
    return source.length > length ? `${source.slice(0, length)}…` : source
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
