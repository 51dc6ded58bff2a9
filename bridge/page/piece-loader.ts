import { encode } from '../values/encode.ts'
import type { Handles } from '../values/handles.ts'
import { MORE_LIMITS } from '../values/limits.ts'
import type { Value } from '../values/value.ts'

/** A piece is kept for a while, because its own cuts live only as long as it does. */
const KEPT_PIECES = 8

/** Describes more of the values that were cut. */
export class PieceLoader {
  readonly #handles: Handles
  #kept: Value[] = []

  constructor(handles: Handles) {
    this.#handles = handles
  }

  load(handle: number, from: number): Value {
    const source = this.#handles.find(handle)
    if (source === undefined) throw new Error('The page no longer holds this value.')
    const { value } = encode(source, { limits: MORE_LIMITS, handles: this.#handles, from })
    this.#kept = [...this.#kept.slice(1 - KEPT_PIECES), value]
    return value
  }
}
