import { secretsInText } from './secrets-in-text.ts'

/** Stands in the place of a secret in a text. */
export const MASK_TEXT = '(masked)'

/** A secret that is shorter than this would be found by chance all over a recording. */
const SHORTEST = 6

/** Removes known secrets from any text, such as an error's message that quotes one. */
export class Scrubber {
  count = 0
  /** By their first characters, the longest first. */
  readonly #secrets = new Map<string, { readonly lengths: number[]; readonly texts: Set<string> }>()

  learn(secret: string): void {
    for (const text of spellingsOf(secret)) {
      if (text.length < SHORTEST) continue
      const start = text.slice(0, SHORTEST)
      const known = this.#secrets.get(start) ?? { lengths: [], texts: new Set() }
      this.#secrets.set(start, known)
      known.texts.add(text)
      if (known.lengths.includes(text.length)) continue
      known.lengths.push(text.length)
      known.lengths.sort((a, b) => b - a)
    }
  }

  /** Learns the secrets that a text names, such as the token in an address. */
  learnFrom(text: string): void {
    for (const [start, end] of secretsInText(text)) this.learn(text.slice(start, end))
  }

  /** Whether a number is a known secret. It is counted as masked if so. */
  catches(number: number): boolean {
    const text = String(number)
    const isKnown = this.#secrets.get(text.slice(0, SHORTEST))?.texts.has(text) === true
    if (isKnown) this.count++
    return isKnown
  }

  scrub(original: string): string {
    const text = this.#maskPairs(original)
    if (this.#secrets.size === 0) return text
    let scrubbed = ''
    let copied = 0
    for (let at = 0; at + SHORTEST <= text.length; at++) {
      const known = this.#secrets.get(text.slice(at, at + SHORTEST))
      const length = known?.lengths.find(
        (candidate) => at + candidate <= text.length && known.texts.has(text.slice(at, at + candidate)),
      )
      if (length === undefined) continue
      scrubbed += text.slice(copied, at) + MASK_TEXT
      copied = at + length
      at = copied - 1
      this.count++
    }
    return scrubbed + text.slice(copied)
  }

  #maskPairs(text: string): string {
    let masked = ''
    let copied = 0
    for (const [start, end] of secretsInText(text)) {
      if (start >= copied) {
        masked += text.slice(copied, start) + MASK_TEXT
        this.count++
      }
      copied = Math.max(copied, end)
    }
    return masked + text.slice(copied)
  }
}

/** The ways in which the same secret travels: without its scheme or a card's gaps, in an address, and in JSON. */
function spellingsOf(secret: string): string[] {
  return [
    secret,
    /^(?:Bearer|Basic) (.+)/i.exec(secret)?.[1] ?? '',
    /^[\d -]+$/.test(secret) ? secret.replace(/\D/g, '') : '',
    new URLSearchParams({ '': secret }).toString().slice(1),
    // It throws on half a surrogate pair.
    /\p{Surrogate}/u.test(secret) ? '' : encodeURIComponent(secret),
    JSON.stringify(secret).slice(1, -1),
  ]
}
