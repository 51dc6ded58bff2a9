/** How far into a file its recording may start. */
const HEAD_LENGTH = 64 * 1024
const HTML = /^\s*(<!--.*?-->\s*|<\?xml.*?>\s*)?<(!doctype html|html|head|body|meta|script)\b/is
const JSON_START = /^\s*(\{\s*["}]|\[\s*[[\]{"])/
/** A recording's first member, as it is or inside a JSON string. */
const RECORDING_START =
  /\{\s*"(?:format|version|app|exportedAt|masked|entries)"\s*:|"(?:\s|\\[nrt])*\{(?:\s|\\[nrt])*\\"/

/** Takes a recording's text out of the words or the code fence around it, or out of a JSON string, as it comes in. */
export class Unwrapper {
  /** Whether other text came first. Then some may follow too. */
  hasIntroduction = false
  #state: 'head' | 'json' | 'string' | 'after-string' = 'head'
  /** Text that cannot be read until more has come. */
  #waiting = ''

  /** Gives the next part of the JSON, which may be empty. Throws if the text is an HTML page. */
  push(chunk: string, isLast = false): string {
    let text = this.#waiting + chunk
    this.#waiting = ''
    if (this.#state === 'head') {
      if (!isLast && text.length < HEAD_LENGTH && !JSON_START.test(text)) {
        this.#waiting = text
        return ''
      }
      text = this.#skipIntroduction(text)
    }
    if (this.#state === 'string') return this.#unescape(text)
    return this.#state === 'json' ? text : ''
  }

  #skipIntroduction(head: string): string {
    if (HTML.test(head))
      throw new Error(
        'It is an HTML page, such as a sign-in page or a preview. Download the recording itself.',
      )
    const start = JSON_START.test(head) ? -1 : head.search(RECORDING_START)
    this.hasIntroduction = start > 0 && head.slice(0, start).trim() !== ''
    const isString = head[start] === '"'
    this.#state = isString ? 'string' : 'json'
    return head.slice(isString ? start + 1 : Math.max(0, start))
  }

  #unescape(text: string): string {
    let end = 0
    while (end < text.length && text[end] !== '"') {
      const length = text[end] === '\\' ? (text[end + 1] === 'u' ? 6 : 2) : 1
      if (end + length > text.length) break
      end += length
    }
    if (text[end] === '"') this.#state = 'after-string'
    else this.#waiting = text.slice(end)
    try {
      return JSON.parse(`"${text.slice(0, end)}"`) as string
    } catch {
      throw new Error('It is not valid JSON.')
    }
  }
}
