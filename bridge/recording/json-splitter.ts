/** Is called with the parts of one JSON object, each as its own text. */
export interface PartListener {
  /** A member other than the list, as `"key": value`. */
  member(text: string): void
  listOpened(): void
  item(text: string): void
}

/** Members other than the list are small. A larger one is not ours, and is passed over. */
const MAX_MEMBER = 1024 * 1024
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = Array.from('"\\,[]{}', (character) =>
  character.charCodeAt(0),
)
/** A byte-order mark is white space to `\s`. Old Windows tools end a file with Ctrl-Z. */
// oxlint-disable-next-line no-control-regex -- That character is the point.
const NOT_BLANK = /[^\s\x1a]/

/**
 * Splits the text of a JSON object into its members, and one member, a list, into its items, as the text comes in.
 * A file of any size can then be parsed a small part at a time. It checks only that brackets and quotes pair up.
 */
export class JsonSplitter {
  /** The first character that is not blank; and the first after the object's end. */
  opener: string | undefined
  trailer: string | undefined
  readonly #listStart: RegExp
  readonly #listener: PartListener
  #depth = 0
  #isInString = false
  #isEscaped = false
  #isInList = false
  /** The part that is not complete yet; `undefined` for one that is being passed over. */
  #part: string | undefined = ''

  constructor(listKey: string, listener: PartListener) {
    this.#listStart = new RegExp(`^\\s*"${listKey}"\\s*:\\s*$`)
    this.#listener = listener
  }

  get isComplete(): boolean {
    return this.opener === '{' && this.#depth === 0
  }

  push(chunk: string): void {
    let at = 0
    if (this.opener === undefined) {
      at = chunk.search(NOT_BLANK)
      this.opener = chunk[at++]
      if (this.opener === '{') this.#depth = 1
    }
    if (this.opener !== '{') return
    if (this.#depth > 0) at = this.#scan(chunk, at)
    if (this.#depth === 0) this.trailer ??= NOT_BLANK.exec(chunk.slice(at))?.[0]
  }

  /** Returns where it stopped. */
  #scan(chunk: string, from: number): number {
    let start = from
    let at = from
    const take = (): string | undefined => {
      const part = this.#part === undefined ? undefined : this.#part + chunk.slice(start, at)
      this.#part = ''
      start = at + 1
      return part?.trim() === '' ? undefined : part
    }

    for (; at < chunk.length && this.#depth > 0; at++) {
      const code = chunk.charCodeAt(at)
      if (this.#isInString) {
        this.#isInString = this.#isEscaped || code !== QUOTE
        this.#isEscaped = !this.#isEscaped && code === BACKSLASH
      } else if (code === QUOTE) {
        this.#isInString = true
      } else if (code === OPEN || code === OPEN_LIST) {
        const isList =
          this.#depth++ === 1 &&
          code === OPEN_LIST &&
          this.#listStart.test(`${this.#part}${chunk.slice(start, at)}`)
        if (!isList) continue
        take()
        this.#isInList = true
        this.#listener.listOpened()
      } else if (code === COMMA || code === CLOSE || code === CLOSE_LIST) {
        if (this.#depth === (this.#isInList ? 2 : 1)) {
          const part = take()
          if (part !== undefined) this.#listener[this.#isInList ? 'item' : 'member'](part)
          if (code !== COMMA) this.#isInList = false
        }
        if (code !== COMMA) this.#depth--
      }
    }
    if (this.#part !== undefined) this.#part += chunk.slice(start, at)
    if (!this.#isInList && (this.#part?.length ?? 0) > MAX_MEMBER) this.#part = undefined
    return at
  }
}
