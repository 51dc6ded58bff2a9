import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { command } from '../command.test-support.ts'

/** The fields that hold the format's own words. */
const OWN = new Set([
  'format',
  'kind',
  'type',
  'status',
  'how',
  'via',
  'note',
  'outcome',
  'mapping',
  'inactive',
  'into',
  'reason',
])
const STEERS = /(?!\n)[\p{Cc}\p{Bidi_Control}\u2028\u2029]|^FORGED/mu
const controls = fc.oneof(
  fc.constantFrom('\u001b[2J', '\u001b[31m', '\u001b]0;title\u0007', '\u009b2J', '\nFORGED'),
  fc.constantFrom(...Array.from('\r\b\t\0\u007f\u0085\u009d\u202e\u2066\u200f\u061c\u2028"\\.\u{e0041}')),
)
const suffixes = fc.array(fc.oneof(controls, controls, fc.string({ unit: 'binary', maxLength: 2 })), {
  minLength: 3,
  maxLength: 8,
})

test.each([1, 2])(
  'no text of a version %i recording steers the terminal, in any answer or error',
  async (version) => {
    const original = readFileSync(`bridge/recording/fixtures/version-${version}.actionscope.json`, 'utf8')
    const property = fc.asyncProperty(suffixes, async (parts) => {
      const suffix = parts.join('')
      const file = JSON.stringify(JSON.parse(original), (key, value) =>
        typeof value === 'string' && !OWN.has(key) ? value + suffix : value,
      )
      const ask = async (code: number, question: string, ...rest: string[]) => {
        const [text, json] = [
          await command([question, '-', ...rest], file),
          await command([question, '-', ...rest, '--json'], file),
        ]
        expect([text, json]).toMatchObject([{ code }, { code }])
        expect(text.out + text.error + json.out + json.error).not.toMatch(STEERS)
        return code === 0 && JSON.parse(json.out)
      }
      const { app, stores } = await ask(0, 'summary')
      expect(app.name).toBe(JSON.parse(file).app.name)
      await ask(0, 'problems', '--all')
      await ask(0, 'state')
      for (const { id } of (await ask(0, 'actions')).events) await ask(0, 'action', id)
      for (const { name } of stores) await ask(0, 'why', name)
      await ask(2, 'why', 'nothing')
      await ask(2, 'action', `x${suffix}`)
      expect(
        (await command(['summary', '-'], `{"format":"actionscope","version":1,${suffix},}`)).error,
      ).not.toMatch(STEERS)
    })
    await fc.assert(property, { seed: 19_470_101, numRuns: 15 })
  },
)
