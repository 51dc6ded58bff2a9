import { revive } from './revive.ts'
import { isContainer, MAX_DEPTH, UNDEFINED, type Value } from './value.ts'

/** A mistake in typed-in text, and where it is. */
export class LiteralError extends SyntaxError {
  readonly offset: number

  constructor(message: string, offset: number) {
    super(message)
    this.offset = offset
  }
}

/**
 * Reads a JavaScript literal, and evaluates nothing. Beyond JSON it takes unquoted keys, single quotes, trailing
 * commas, comments, `undefined`, `NaN`, `Infinity`, BigInts, regular expressions, and `new` Date, URL, Map and Set.
 * Blank text is `undefined`. Throws a `LiteralError`.
 */
export function parseLiteral(text: string): Value {
  const parser = new Parser(text)
  const value = parser.isAtEnd() ? UNDEFINED : parser.value(0)
  if (!parser.isAtEnd()) parser.fail('the end of the value')
  return value
}

const BLANK = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y
const WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy
const BIGINT = /-?\d+n/y
const NUMBER = /[+-]?(?:Infinity|0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)/y
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/[a-z]*/y
const CODE_POINT = /x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{(0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}/y
const ESCAPES = new Map(
  Object.entries({ n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', v: '\v', 0: '\0', '\n': '' }),
)
const WORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', UNDEFINED],
  ['NaN', { type: 'number', text: 'NaN' }],
])

class Parser {
  readonly #text: string
  #at = 0

  constructor(text: string) {
    this.#text = text
  }

  isAtEnd(): boolean {
    return this.#peek() === undefined
  }

  fail(expected: string): never {
    const next = this.#peek()
    throw new LiteralError(`Expected ${expected}, but ${next ? `found ${next}` : 'the text ended'}`, this.#at)
  }

  value(depth: number): Value {
    const next = this.#peek()
    const start = this.#at
    if (depth >= MAX_DEPTH) throw new LiteralError(`A value may nest ${MAX_DEPTH} levels at most`, start)
    if (next === '"' || next === "'") return this.#string(next)
    if (next === '<') throw new LiteralError('This has no literal. Replace it or remove it', start)
    if (this.#takes('[')) return { type: 'array', items: this.#list(']', () => this.value(depth + 1)) }
    if (this.#takes('{')) return this.#object(depth)

    const bigint = this.#match(BIGINT)?.[0]
    if (bigint) return { type: 'bigint', text: bigint }
    const number = this.#match(NUMBER)?.[0]
    if (number) return numberOf(number)
    const regexp = this.#match(REGEXP)?.[0]
    if (regexp) return regExpAt(regexp, start)

    const word = this.#match(WORD)?.[0] ?? this.fail('a value')
    if (word === 'new') return this.#construction(depth)
    const value = WORDS.get(word)
    if (value === undefined) throw new LiteralError(`Unknown word ${word}. Text needs quotes`, start)
    return value
  }

  #object(depth: number): Value {
    const entries = this.#list('}', (): [string, Value] => {
      const isComputed = this.#takes('[')
      const quote = this.#peek()
      const isQuoted = quote === '"' || quote === "'"
      const bare = isQuoted || isComputed ? undefined : (this.#match(WORD) ?? this.#match(/\d+/y))?.[0]
      const key = isQuoted ? this.#string(quote) : (bare ?? this.fail('a key'))
      if (isComputed) this.#expect(']')
      this.#expect(':')
      return [key, this.value(depth + 1)]
    })
    const unique = new Map(entries)
    return { type: 'object', keys: [...unique.keys()], items: [...unique.values()] }
  }

  #construction(depth: number): Value {
    this.#peek()
    const start = this.#at
    const name = this.#match(WORD)?.[0] ?? ''
    const refuse = (message: string): never => {
      throw new LiteralError(message, start)
    }
    if (!['Date', 'URL', 'Map', 'Set'].includes(name))
      refuse('Only a Date, URL, Map or Set can be made with new')
    this.#expect('(')
    const [argument, surplus] = this.#list(')', () => this.value(depth + 1))
    if (surplus !== undefined) refuse(`new ${name} takes one argument here`)

    if (name === 'URL') {
      return typeof argument === 'string' && URL.canParse(argument)
        ? { type: 'url', text: argument }
        : refuse('This is not a URL')
    }
    if (name === 'Date') {
      if (argument === 'Invalid Date') return { type: 'date', text: argument }
      const date = new Date(typeof argument === 'string' || typeof argument === 'number' ? argument : NaN)
      return Number.isNaN(date.getTime())
        ? refuse('This is not a date')
        : { type: 'date', text: date.toISOString() }
    }
    const items = argument === undefined ? [] : (arrayItems(argument) ?? refuse(`new ${name} takes an array`))
    if (name === 'Set') return { type: 'set', items }
    const pairs = items.map((item) => {
      const pair = arrayItems(item)
      return pair?.length === 2 ? pair : refuse('new Map takes an array of [key, value] pairs')
    })
    return {
      type: 'map',
      keys: pairs.map(([key = null]) => key),
      items: pairs.map(([, item = null]) => item),
    }
  }

  #list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = []
    while (!this.#takes(close)) {
      items.push(item())
      if (!this.#takes(',') && this.#peek() !== close) this.fail(`a comma or ${close}`)
    }
    return items
  }

  #string(quote: string): string {
    const start = this.#at++
    let text = ''
    for (;;) {
      const character = this.#text[this.#at++]
      if (character === quote) return text
      if (character === undefined || character === '\n')
        throw new LiteralError('This string is not closed', start)
      text += character === '\\' ? this.#escape() : character
    }
  }

  #escape(): string {
    const digits = this.#match(CODE_POINT)?.slice(1).find(Boolean)
    if (digits) return String.fromCodePoint(Number.parseInt(digits, 16))
    const character = this.#text[this.#at++] ?? ''
    if (character === 'u' || character === 'x')
      throw new LiteralError('This escape is not complete', this.#at - 2)
    return ESCAPES.get(character) ?? character
  }

  #peek(): string | undefined {
    this.#match(BLANK)
    return this.#text[this.#at]
  }

  #takes(character: string): boolean {
    if (this.#peek() !== character) return false
    this.#at++
    return true
  }

  #expect(character: string): void {
    if (!this.#takes(character)) this.fail(character)
  }

  #match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#at
    const match = pattern.exec(this.#text)
    if (match) this.#at = pattern.lastIndex
    return match ?? undefined
  }
}

function numberOf(text: string): Value {
  // `Number` takes no sign before a hexadecimal.
  const number = (text.startsWith('-') ? -1 : 1) * Number(text.replace(/^[+-]/, ''))
  if (Object.is(number, -0)) return { type: 'number', text: '-0' }
  return Number.isFinite(number) ? number : { type: 'number', text: String(number) }
}

function regExpAt(text: string, offset: number): Value {
  const value: Value = { type: 'regexp', text }
  try {
    revive(value)
  } catch {
    throw new LiteralError('This is not a regular expression', offset)
  }
  return value
}

function arrayItems(value: Value): readonly Value[] | undefined {
  return isContainer(value) && value.type === 'array' ? value.items : undefined
}
