import { MORE_LIMITS } from '../../values/limits.ts'
import type { Value } from '../../values/value.ts'
import type { Capture } from '../journal/capture.ts'

/** A piece is kept for a while, because its own cuts live only as long as it does. */
const KEPT_PIECES = 8

/** Describes more of the values that were cut. */
export class PieceLoader {
  readonly #capture: Capture
  #kept: Value[] = []

  constructor(capture: Capture) {
    this.#capture = capture
  }

  load(handle: number, from: number): Value {
    const source = this.#capture.handles.find(handle)
    if (source === undefined) throw new Error('The page no longer holds this value.')
    const { value } = this.#capture.value(source, MORE_LIMITS, { from })
    this.#kept = [...this.#kept.slice(1 - KEPT_PIECES), value]
    return value
  }
}
