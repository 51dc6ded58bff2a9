import { isSecret } from './secret-keys.ts'

export const MASK_TEXT = '(masked)'

/** A secret that is shorter than this would be found by chance all over a recording. */
const SHORTEST = 6
/** `name=value`, as in an address or a cookie. */
const PARAMETER = /(?<![\w.-])([\w.-]{1,64})=([^&;#\s"']+)/g

/** Removes known secrets from any text, such as an error's message that quotes one. */
export class Scrubber {
  count = 0
  /** By their first characters, the longest first. */
  readonly #secrets = new Map<string, { readonly lengths: number[]; readonly texts: Set<string> }>()

  learn(secret: string): void {
    // The token in "Bearer …" also travels alone.
    for (const text of [secret, /^(?:Bearer|Basic) (.+)/i.exec(secret)?.[1] ?? '']) {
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

  scrub(original: string): string {
    const text = original.includes('=') ? original.replace(PARAMETER, this.#maskParameter) : original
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

  readonly #maskParameter = (whole: string, name: string, value: string): string => {
    if (!isSecret(name, value)) return whole
    this.count++
    return `${name}=${MASK_TEXT}`
  }
}
