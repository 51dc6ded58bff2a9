import { readFileSync } from 'node:fs'
import { deflateRawSync, gzipSync } from 'node:zlib'
import { expect, test, vi } from 'vitest'
import { printLiteral } from '../../bridge/values/print-literal.ts'
import { openRecording } from './open-recording.ts'
import { viewData } from './view-data.test-support.ts'

const TEXT = readFileSync(
  new URL('../../bridge/recording/fixtures/version-1.actionscope.json', import.meta.url),
  'utf8',
)
const JSON_1 = JSON.parse(TEXT)
const open = (content: BlobPart) => openRecording(new Blob([content]), () => undefined)
const utf16 = (text: string) => Buffer.from(text, 'utf16le')
const changed = (change: object) => JSON.stringify({ ...JSON_1, ...change })
const reversed = (_: string, value: any) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value

const LONG = changed({ notes: 'é"\\\u0001'.repeat(100_000) })

/** Fills in only the fields that a reader needs. */
function zip(files: Record<string, string>, method = 8, flags = 0) {
  const [bodies, list]: [Buffer[], Buffer[]] = [[], []]
  for (const [name, text] of Object.entries(files)) {
    const data = method === 8 ? deflateRawSync(text) : Buffer.from(text)
    const [local, central] = [Buffer.alloc(30), Buffer.alloc(46)]
    local.write('PK\x03\x04')
    local.writeUInt16LE(name.length, 26)
    central.write('PK\x01\x02')
    central.writeUInt16LE(flags, 8)
    central.writeUInt16LE(method, 10)
    central.writeUInt32LE(data.length, 20)
    central.writeUInt16LE(name.length, 28)
    central.writeUInt32LE(Buffer.concat(bodies).length, 42)
    bodies.push(local, Buffer.from(name), data)
    list.push(central, Buffer.from(name))
  }
  const end = Buffer.alloc(22)
  end.write('PK\x05\x06')
  end.writeUInt32LE(Buffer.concat(list).length, 12)
  end.writeUInt32LE(Buffer.concat(bodies).length, 16)
  return Buffer.concat([...bodies, ...list, end])
}

test('entries whose parent was deleted are counted, and those whose parent fell in a gap are not', async () => {
  expect((await open(TEXT)).orphans).toBe(0)
  const parent = JSON_1.entries.filter(({ kind }: any) => kind === 'dispatch')[1]
  const children = JSON_1.entries.slice(
    0,
    JSON_1.entries.findIndex(({ kind }: any) => kind === 'reload'),
  )
  const runs = children.filter((entry: any) => entry.dispatch === parent.id).map(({ id }: any) => id ?? -1)
  const count = runs.length + children.filter(({ run }: any) => runs.includes(run)).length
  const without = (gone: any) =>
    open(changed({ entries: JSON_1.entries.filter((entry: any) => entry !== gone) }))
  expect(count).toBeGreaterThan(0)
  expect((await without(parent)).orphans).toBe(count)
  expect((await without(JSON_1.entries.find(({ kind }: any) => kind === 'dispatch'))).orphans).toBe(0)
})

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
  ['gzip', gzipSync(LONG)],
  ['gzip around UTF-16', gzipSync(utf16(TEXT))],
  ['zip', zip({ 'bug/': '', '__MACOSX/._a.json': 'x', 'notes.txt': 'x', 'bug/a.json': LONG })],
  ['zip with no compression', zip({ 'package.json': '{}', 'a.actionscope.json': TEXT }, 0)],
  ['a line of prose above it', `[10:32] Ann: "add" with {"id":1} fails, see:\n${TEXT}`],
  ['prose on both sides', `Here it is:\n${LONG}\nThanks!`],
  ['quotes, as a JSON string', JSON.stringify(LONG)],
  ['prose, and then a JSON string', `Result: ${JSON.stringify(TEXT)}`],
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
  ['an HTML page', '\n<!DOCTYPE html><script>x = {"app":1}</script>', 'It is an HTML page'],
  ['a gzip file that was cut', gzipSync(TEXT).subarray(0, 200), 'damaged or was cut short'],
  ['a zip file that was cut', zip({ 'a.json': TEXT }).subarray(0, 200), 'damaged or was cut short'],
  ['a zip of two recordings', zip({ 'a.json': TEXT, 'b.json': TEXT }), 'such as a.json and b.json'],
  ['a zip with a password', zip({ 'a.json': TEXT }, 8, 1), 'with a password'],
  ['an archive in an archive', gzipSync(gzipSync(TEXT)), 'another archive in it'],
  ['a 7z archive', Buffer.from('377abcaf271c', 'hex'), 'It is a 7z archive. Unpack it first.'],
  ['a JSON string that was cut', JSON.stringify(TEXT).slice(0, -40), 'The file ends too early.'],
  ['plain text', 'Hello', 'It is not JSON'],
  ['a legacy code page', Buffer.from(TEXT, 'latin1'), 'It is not UTF-8 or UTF-16 text.'],
  [
    'a newer version',
    changed({ version: 7, entries: [{ kind: 'future' }] }),
    'It is of version 7, and this Actionscope reads up to version 2.',
  ],
  [
    'a newer version that says so last',
    JSON.stringify({ entries: [{ kind: 'future' }], format: 'actionscope', version: 3 }),
    'It is of version 3',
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
  const slice = vi.fn(() => new Blob(['{"format":"actionscope","version":3,"entries":[']))
  await expect(openRecording({ size: 600 * 2 ** 20, slice } as any, () => undefined)).rejects.toThrow(
    'It is 600 MB, and the limit is 500 MB.',
  )
  expect(slice).not.toHaveBeenCalled()
  await expect(openRecording({ size: 400 * 2 ** 20, slice } as any, () => undefined)).rejects.toThrow(
    'version 3',
  )
  expect(slice).toHaveBeenCalledOnce()
})

test('the recording of version 2 opens with its links, ids and excerpts', async () => {
  const { session } = await open(
    readFileSync(
      new URL('../../bridge/recording/fixtures/version-2.actionscope.json', import.meta.url),
      'utf8',
    ),
  )
  const [people, bytes] = session.subjects.all('store')
  expect(printLiteral(people!.value)).toContain('friend: <same as people[1]>')
  expect(people!.writes[0]!.changes.map(({ kind }) => kind)).toEqual(['replaced', 'changed'])
  expect(bytes!.writes[0]!.changes).toMatchObject([{ kind: 'changed', after: { excerpt: { from: 586 } } }])
})
