import { readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { printLiteral } from '../../../bridge/values/print-literal.ts'
import { openRecording } from './open-recording.ts'
import { viewData } from './view-data.test-support.ts'

const TEXT = readFileSync(
  new URL('../../../bridge/recording/fixtures/version-1.actionscope.json', import.meta.url),
  'utf8',
)
const JSON_1 = JSON.parse(TEXT)
const open = (content: BlobPart) => openRecording(new Blob([content]), () => undefined)
const utf16 = (text: string) => Buffer.from(text, 'utf16le')
const changed = (change: object) => JSON.stringify({ ...JSON_1, ...change })
const reversed = (_: string, value: any) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value

test('the recording of version 1 opens whole', async () => {
  const { header, session } = await open(TEXT)
  expect(header.app.name).toBe('Café ☕')
  expect(new Set(JSON_1.entries.map(({ kind }: any) => kind)).size).toBe(23)
  expect(session.unreadable).toBe(0)
  expect(
    session.actions.rows.map((row) => (row.kind === 'dispatch' ? `${row.action} ${row.status}` : row.kind)),
  ).toEqual(['gap', 'add ok', 'add aborted', 'pay error', 'reload', 'add ok'])
  expect(printLiteral(session.subjects.all('store')[0]!.value)).toBe('new Map([["tea", 1]])')
  expect(session.logs.map(({ message }) => message)).toEqual(['Added crème brûlée'])
  expect(session.problems.all.map(({ latest }) => latest.kind).sort()).toHaveLength(4)
})

test.each([
  ['a byte-order mark', `\uFEFF${TEXT}`],
  ['two of them', `\uFEFF\uFEFF${TEXT}`],
  ['UTF-16, little-endian', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16, big-endian', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16 with no mark', utf16(TEXT)],
  ['big-endian UTF-16 with no mark', utf16(TEXT).swap16()],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['tabs, and blank lines around', `\n\n${JSON.stringify(JSON_1, null, '\t')}\n\n\x1a`],
  ['a code fence around it', `\`\`\`json\n${TEXT}\`\`\`\n`],
  ['no white space', JSON.stringify(JSON_1)],
  ['every key in another order', JSON.stringify(JSON_1, reversed, 2)],
  [
    'escaped characters',
    TEXT.replace(/[^\0-~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`),
  ],
  ['a member that a later release added', changed({ notes: { list: [1, '}'] } })],
])('a file saved again with %s opens the same', async (_, content) => {
  const [again, original] = [await open(content), await open(TEXT)]
  expect(again.header).toEqual(original.header)
  expect(viewData(again.session)).toEqual(viewData(original.session))
})

test.each([
  ['an empty file', ' \n', 'The file is empty.'],
  ['a truncated file', TEXT.slice(0, -20), 'The file ends too early.'],
  [
    'another tool’s object',
    '{"payload":"[]","entries":[{"x":1}]}',
    'It is JSON, but not an Actionscope recording.',
  ],
  ['another tool’s array', '[{"type":"@@INIT"}]', 'It is JSON, but not an Actionscope recording.'],
  ['another format', changed({ format: 'har' }), 'It is JSON, but not an Actionscope recording.'],
  ['plain text', 'Hello', 'It is not JSON'],
  ['a legacy code page', Buffer.from(TEXT, 'latin1'), 'It is not UTF-8 or UTF-16 text.'],
  [
    'a newer version',
    changed({ version: 7, entries: [{ kind: 'future' }] }),
    'It is of version 7, and this panel reads up to version 1.',
  ],
  [
    'a newer version that says so last',
    JSON.stringify({ entries: [{ kind: 'future' }], format: 'actionscope', version: 2 }),
    'It is of version 2',
  ],
  [
    'a damaged entry',
    changed({ entries: [{ kind: 'snapshot' }, { kind: 'gone', id: 'x' }] }),
    'in entry 2, "id" is missing or wrong',
  ],
  ['broken JSON', TEXT.replace(/"snapshot"/, 'snapshot'), 'entry 1 is not valid JSON'],
  [
    'a change that does not fit',
    changed({
      entries: JSON_1.entries.map((entry: any) =>
        entry.kind === 'write' ? { ...entry, patch: { removed: [99] } } : entry,
      ),
    }),
    'a change does not fit',
  ],
  ['no header', changed({ app: undefined }), '"app" is missing or wrong'],
  ['two recordings in one file', TEXT + TEXT, 'more text after the end'],
])('%s is refused with the cause', async (_, content, message) => {
  await expect(open(content)).rejects.toThrow(message)
})

test('a file over the limit is refused before it is read, and a newer one at its first part', async () => {
  const slice = vi.fn(() => new Blob(['{"format":"actionscope","version":2,"entries":[']))
  await expect(openRecording({ size: 600 * 2 ** 20, slice } as any, () => undefined)).rejects.toThrow(
    'It is 600 MB, and the limit is 500 MB.',
  )
  expect(slice).not.toHaveBeenCalled()
  await expect(openRecording({ size: 400 * 2 ** 20, slice } as any, () => undefined)).rejects.toThrow(
    'version 2',
  )
  expect(slice).toHaveBeenCalledOnce()
})
