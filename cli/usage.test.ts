import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test, vi } from 'vitest'
import manifest from '../package.json' with { type: 'json' }
import { command } from './command.test-support.ts'
import { FLAGS } from './flags.ts'
import { QUESTIONS } from './questions.ts'

const OLD = 'bridge/recording/fixtures/version-1.actionscope.json'
const text = readFileSync(OLD, 'utf8')

test.each([
  ['', 'Ask a question'],
  [`sumary ${OLD}`, 'the nearest is summary'],
  [`${OLD} why`, 'The question comes before the source: npx --no -- actionscope why'],
  [`constructor ${OLD}`, 'There is no question "constructor"'],
  ['summary', 'The source is missing'],
  [`why ${OLD}`, 'why needs both a source and <store.path>'],
  [`why cart ${OLD}`, 'The source comes second, before "cart": npx --no -- actionscope why <source>'],
  ['action 12 localhost:5173', 'The source comes second'],
  ['state cli -', 'The source comes second'],
  ['why nowhere.json cart', 'Could not open nowhere.json'],
  [`summary ${OLD} cart`, '"cart" is one argument too many'],
  [`state ${OLD} cart total`, '"total" is one argument too many'],
  [`state ${OLD} --dept 2`, 'There is no flag --dept; the nearest for state is --depth.'],
  [`state ${OLD} -json`, 'There is no flag -json; the nearest for state is --json.'],
  [`summary ${OLD} --fail`, '--fail does not apply to summary'],
  [`problems ${OLD} --fail=no`, '--fail takes no value'],
  [`actions ${OLD} --grep --json`, '--grep needs a value'],
  [`actions ${OLD} --grep a --grep b`, '--grep is given twice'],
  [`actions ${OLD} --grep /(/`, 'not a valid regular expression'],
  [`actions ${OLD} --last 0`, '--last takes a whole number from 1, not "0"'],
  [`actions ${OLD} --last -1`, 'not "-1"'],
  [`actions ${OLD} --status fail`, 'the nearest is failed'],
  [`action ${OLD} 16`, 'the nearest is 15 (add)'],
  [`action ${OLD} 2:10`, 'the nearest is 2:'],
  [`action ${OLD} pya`, 'the last pay has the id 17'],
  [`state ${OLD} --at 999`, 'No action or write has the id 999'],
  [`why ${OLD} crat.tea`, 'There is no store "crat"; the nearest is cart.'],
  [`why ${OLD} cart.tee`, 'cart has no "tee"; the nearest is cart.get("tea").'],
  [`why ${OLD} cart.tea.size`, 'cart.get("tea") is 1, which has no "size".'],
  [`why ${OLD} cart[tea`, 'Cannot read "[tea" after cart'],
  ['summary nowhere.json', 'Could not open nowhere.json: there is no such file.'],
  ['summary bridge', 'Could not open bridge: it is a folder.'],
  ['summary package.json --json', 'it is JSON, but not an Actionscope recording.'],
  ['problems - --fail', 'Could not open standard input: the file is empty.'],
])('"%s" exits with 2, and says why in one line', async (line, reason) => {
  const { code, out, error } = await command(line.split(' ').filter(Boolean))
  expect({ code, out }).toEqual({ code: 2, out: '' })
  expect(error).toContain(reason)
  expect(error).toMatch(/^.+\n$/)
})

test('the help names every question and flag, wherever it is asked for', async () => {
  const help = await command(['--help'])
  expect(help.code).toBe(0)
  for (const name of QUESTIONS.keys()) expect(help.out).toContain(`  ${name} <source>`)
  for (const name of Object.keys(FLAGS)) expect(help.out).toContain(`\n  --${name} `)
  expect(await command(['why', '-h'])).toEqual(help)
  expect((await command(['--version'])).out).toBe(`${manifest.version}\n`)
})

test('only --fail makes a problem an exit code', async () => {
  expect((await command(['problems', OLD])).code).toBe(0)
  expect((await command(['problems', OLD, '--fail', '--json'])).code).toBe(1)
  const empty = JSON.stringify({ ...JSON.parse(text), entries: [] })
  expect((await command(['problems', '-', '--fail'], empty)).code).toBe(0)
})

test('standard input may be packed, or UTF-16', async () => {
  const expected = await command(['summary', OLD, '--json'])
  expect(JSON.parse(expected.out).app.name).toBe('Café ☕')
  for (const input of [text, gzipSync(text), Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(await command(['summary', '-', '--json'], input)).toEqual(expected)
})

test('there is colour only on a terminal, and not with NO_COLOR or --json', async () => {
  const hasColour = async (options: object, ...flags: string[]) =>
    (await command(['problems', OLD, ...flags], '', options)).out.includes('\u001b[')
  expect(await hasColour({ isTTY: true })).toBe(true)
  expect(await hasColour({ isTTY: true, env: { NO_COLOR: '' } })).toBe(true)
  expect(await hasColour({ isTTY: true, env: { NO_COLOR: '1' } })).toBe(false)
  expect(await hasColour({ isTTY: true }, '--json')).toBe(false)
  expect(await hasColour({})).toBe(false)
})

test('a slow read shows its progress on a terminal, and clears it', async () => {
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now)
  onTestFinished(() => clock.mockRestore())
  expect((await command(['summary', OLD], '', { isTTY: true })).error).toBe('')
  clock.mockImplementation(() => (now += 2000))
  expect((await command(['summary', OLD], '', { isTTY: true })).error).toBe(
    '\r\u001b[KReading the recording… 100%\r\u001b[K',
  )
  expect((await command(['summary', OLD])).error).toBe('')
})
