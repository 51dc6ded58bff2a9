import { writeMessage } from './message-text.ts'
import type { PageMessageOf } from './page-messages.ts'

/** Far below the 64 MiB that a Chromium port takes, however much escaping adds. */
const PART_LENGTH = 1024 * 1024
/** More than the longest message that the limits on values allow. */
const MAX_PARTS = 256

/** The texts to send for a message: itself, or its parts if it is long. */
export function splitMessage(text: string, address: { app: string; panel: string }): string[] {
  if (text.length <= PART_LENGTH) return [text]
  const of = Math.ceil(text.length / PART_LENGTH)
  return Array.from({ length: of }, (_, index) => {
    const slice = text.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH)
    return writeMessage({ kind: 'part', ...address, index, of, text: slice })
  })
}

/** Puts parts together again. A message that misses a part is dropped, like any other that was lost. */
export class PartJoiner {
  #texts: string[] = []

  /** Gives the whole text when its last part arrives. */
  add({ index, of, text }: PageMessageOf<'part'>): string | undefined {
    if (index === 0) this.#texts = []
    if (index !== this.#texts.length || of > MAX_PARTS || text.length > PART_LENGTH) return undefined
    this.#texts.push(text)
    return this.#texts.length >= of ? this.#texts.splice(0).join('') : undefined
  }
}
