import type { Encoding, KeptEnds } from './earlier-entries.ts'
import { encodeGraph } from './encode-graph.ts'
import { TreeEncoder } from './encode-tree.ts'
import { Parts, type PartOptions } from './encoder-parts.ts'
import type { Value } from './value.ts'

/** How much to describe, and what is known already. */
export interface EncodeOptions extends PartOptions {
  /** The encoding of the version before. Parts that are the same objects as then are not looked at again. */
  readonly earlier?: Encoding | undefined
  /** The first entry or character to describe, to go on after a cut. */
  readonly from?: number | undefined
  /** The key under which the redaction sees the whole value, such as a store's name. */
  readonly key?: string | undefined
}

/** A description, with what the next one and the diff can reuse. */
export interface Encoded {
  readonly value: Value
  /** To pass as `earlier` with the next version. */
  readonly encoding: Encoding
  /** About how much memory the description holds on to, the uncut text of long strings included. */
  readonly retained: number
  /** Spares `diff` a second look at what has not changed. */
  readonly keptEnds?: KeptEnds
}

/** Objects and arrays take a few times the room of their JSON. */
export const BYTES_IN_MEMORY = 3

/** Describes any value within the limits. It runs no getter and no `toJSON`, and never throws. */
export function encode(source: unknown, options: EncodeOptions): Encoded {
  const hidden = options.redaction?.count
  const encoded = encodeOnce(source, options)
  // An object that has just been hidden may already be described under another key.
  return options.redaction?.count === hidden
    ? encoded
    : encodeOnce(source, { ...options, earlier: undefined })
}

function encodeOnce(source: unknown, options: EncodeOptions): Encoded {
  const { earlier, from, key } = options
  const parts = new Parts(options)
  // What follows a cut belongs to a value that the rule has seen under its own key.
  const redacted = from === undefined ? parts.redacted(key, source) : undefined
  if (redacted) return toEncoded({ source, value: redacted, bytes: 0, isReusable: false }, parts)

  const tree = new TreeEncoder(parts)
  const encoding = tree.encode(source, earlier, from)
  if (!tree.needsLinks) return { ...toEncoded(encoding, parts), keptEnds: tree.keptEnds }
  const graphParts = new Parts(options)
  return toEncoded(encodeGraph(source, graphParts, from ?? 0, earlier), graphParts)
}

function toEncoded(encoding: Encoding, { heldCharacters }: Parts): Encoded {
  return { value: encoding.value, encoding, retained: encoding.bytes * BYTES_IN_MEMORY + heldCharacters }
}
