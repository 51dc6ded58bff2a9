import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encode } from './encode.ts'
import { Handles } from './handles.ts'
import { PAYLOAD_LIMITS } from './limits.ts'
import { LiteralError, parseLiteral } from './parse-literal.ts'
import { printLiteral } from './print-literal.ts'
import { revive } from './revive.ts'
import { isValue } from './validate.ts'

const printed = (source: unknown) =>
  printLiteral(encode(source, { limits: PAYLOAD_LIMITS, handles: new Handles() }).value)

test.each([
  ['', undefined],
  ["{ id: 1, 'a b': 'it\\'s', list: [1, 2,], }", { id: 1, 'a b': "it's", list: [1, 2] }],
  ['// why\n[-0x10, .5, +1e3, -0, NaN, -Infinity, 7n] /* end */', [-16, 0.5, 1000, -0, NaN, -Infinity, 7n]],
  ['"\\u{1F600}\\u0041\\x41\\n"', '😀AA\n'],
  ['{ größe: /a[/]b/gi, 1: null }', { größe: /a[/]b/gi, 1: null }],
  ['new Map([[1, new Set([new Date(0)])]])', new Map([[1, new Set([new Date(0)])]])],
  ['new URL("https://example.com/")', new URL('https://example.com/')],
])('%s is read', (text, expected) => {
  expect(revive(parseLiteral(text))).toEqual(expected)
})

test.each([
  ['{ id: 1 ^name: 2 }', 'Expected a comma or }, but found n'],
  ['{ id: ^mug }', 'Unknown word mug. Text needs quotes'],
  ['[1, ^"open]', 'This string is not closed'],
  ['{ id ^}', 'Expected :, but found }'],
  ['[1,^', 'Expected a value, but the text ended'],
  ['^alert(1)', 'Unknown word alert. Text needs quotes'],
  ['1 ^+ 1', 'Expected the end of the value, but found +'],
  ['new ^Function("x")', 'Only a Date, URL, Map or Set can be made with new'],
  ['new ^Date("soon")', 'This is not a date'],
  ['[^infinity]', 'Unknown word infinity. Text needs quotes'],
  ['[1, ^/(/]', 'This is not a regular expression'],
  ['[1, ^/a/gg]', 'This is not a regular expression'],
  ['{ done: ^<ƒ done()> }', 'This has no literal. Replace it or remove it'],
])('the mistake in %s is shown at its place', (marked, message) => {
  expect(() => parseLiteral(marked.replace('^', ''))).toThrow(
    expect.objectContaining({ message, offset: marked.indexOf('^') }),
  )
})

test('a key called __proto__ stays a key', () => {
  const text = printed(JSON.parse('{"__proto__":{"polluted":1}}'))
  expect(text).toBe('{ ["__proto__"]: { polluted: 1 } }')
  expect(Object.keys(revive(parseLiteral(text)) as object)).toEqual(['__proto__'])
})

test('what is printed is read back the same', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withUnicodeString: true,
  })
  fc.assert(
    fc.property(anything, (source) => {
      expect(revive(parseLiteral(printed(source)))).toEqual(source)
    }),
    { seed: 6, numRuns: 500 },
  )
})

test('any text gives a value or a mistake', () => {
  const piece = fc.constantFrom(
    ...'{}[](),:\'"\\/-.0nu '.split(''),
    'new ',
    'Map',
    'Date',
    'null',
    '\\u{',
    'FFFFFF',
  )
  const isSound = (text: string) => {
    try {
      return isValue(parseLiteral(text))
    } catch (error) {
      return error instanceof LiteralError && error.offset <= text.length
    }
  }
  fc.assert(fc.property(fc.string({ unit: piece }), isSound), { seed: 7, numRuns: 3000 })
  expect(isSound('['.repeat(100_000))).toBe(true)
})
