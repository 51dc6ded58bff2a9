/** How much of one value the encoder describes. What lies beyond is marked as cut. */
export interface Limits {
  /** Entries in all containers together. */
  readonly values: number
  /** Entries in one container. */
  readonly rows: number
  /** About the size that the value has as JSON. */
  readonly bytes: number
  /** Characters of one string. */
  readonly characters: number
  /** Characters of all the cut strings that are kept whole, so that their rest can be loaded. */
  readonly heldCharacters: number
  /** Bytes of one buffer or typed array. */
  readonly binary: number
  /** A last guard against a value that is slow to look at, such as a Proxy with costly traps. */
  readonly milliseconds: number
}

/** For the value of one store. */
export const STORE_LIMITS: Limits = {
  values: Infinity,
  rows: 100_000,
  bytes: 20 * 1024 * 1024,
  characters: 100_000,
  heldCharacters: Infinity,
  binary: 4096,
  milliseconds: 5000,
}

/** For a payload, a result, an error or a log entry's details. */
export const PAYLOAD_LIMITS: Limits = { ...STORE_LIMITS, values: 50_000, milliseconds: 1000 }

/** For one more piece of a value that was cut. */
export const MORE_LIMITS: Limits = { ...PAYLOAD_LIMITS, characters: 1_000_000, binary: 65_536 }
