import { expect, test, vi } from 'vitest'
import { MAX_STACKS, StackTable } from './stack-table.ts'

const MAP = {
  version: 3,
  sources: ['../src/é.ts'],
  sourcesContent: ['function save() {\n  write()\n}'],
  names: [],
  mappings: 'AACE',
}
const at = (line: number, file = 'app.js') => `Error\n    at e (http://a/${file}?key=secret:${line}:1)`

function setUp(script: string, map?: string) {
  const records: any[] = []
  const tasks: (() => void)[] = []
  const reader: any = {
    generation: 0,
    canRead: (url: string) => url.includes('app.js'),
    readScript: vi.fn(async () => script),
    readMap: async () => map,
    base: () => '/',
    findEditor: () => undefined,
  }
  const clock: any = { after: (_: number, task: () => void) => (tasks.push(task), () => {}) }
  let lastId = 0
  const table = new StackTable(
    { nextId: () => ++lastId, append: (entry) => records.push(entry) },
    clock,
    reader,
  )
  return { table, records, tasks, reader, add: (text: string) => table.idOf(table.intern(text, false)) }
}

test('a stack is recorded once as it was served, and again when it has been mapped', async () => {
  const inline = Buffer.from(
    JSON.stringify({ version: 3, sections: [{ offset: { line: 0, column: 0 }, map: MAP }] }),
  )
  const { add, records, tasks, reader, table } = setUp(
    `w()\n//# sourceMappingURL=data:application/json;base64,${inline.toString('base64')}\n`,
  )
  expect([add(at(1)), add(at(1))]).toEqual([1, 1])
  expect(records).toMatchObject([{ id: 1, frames: [{ file: 'http://a/app.js', mapping: 'pending' }] }])
  expect(reader.readScript).not.toHaveBeenCalled()

  for (const task of tasks) task()
  expect(await table.source(1, 0)).toMatchObject({
    lines: ['function save() {', '  write()', '}'],
    firstLine: 1,
  })
  expect(records.slice(1)).toEqual([
    {
      kind: 'stack',
      id: 1,
      frames: [{ function: 'save', file: 'src/é.ts', line: 2, column: 3, mapping: 'mapped' }],
    },
  ])
  await expect(table.openInEditor(1, 0)).rejects.toThrow('no dev server')
})

test.each([undefined, '<!doctype html>', '{"version":3}'])(
  'with the map %j, a place stays as served',
  async (map) => {
    const { add, records, table } = setUp('w()\n//# sourceMappingURL=app.js.map', map)
    expect((await table.source(add(at(1))!, 0)).lines[0]).toBe('w()')
    expect(records.at(-1).frames).toMatchObject([{ file: 'http://a/app.js', line: 1, mapping: 'none' }])
  },
)

test('all stacks can be mapped at once, and a script that never comes holds that up only for a time', async () => {
  const { add, records, table, reader, tasks } = setUp(
    'w()\n//# sourceMappingURL=app.js.map',
    JSON.stringify(MAP),
  )
  add(at(1))
  await table.mapAll()
  expect(records.at(-1).frames).toMatchObject([{ file: 'src/é.ts', mapping: 'mapped' }])

  reader.readScript = () => new Promise(() => {})
  add(at(1, 'slow/app.js'))
  const waiting = table.mapAll()
  tasks.at(-1)!()
  await waiting
  expect(records.at(-1).frames).toMatchObject([{ mapping: 'pending' }])
})

test('in chunks with no map, Actionscope’s frames are folded, and the text names the app’s function', async () => {
  const { add, records, table, reader } = setUp('')
  const chunks: any = {
    'bridge-app.js': '// lib/bridge/page/places/paths.js\nfunction capture() {}',
    'app.js':
      '// lib/runtime/store.js\nfunction commit() {}\n// src/cart.ts\nfunction useCart() {\n  on(() => write(), { id })',
  }
  reader.readScript = async (url: string) => chunks[url.slice('http://a/'.length)]
  const frames = [
    'capture (http://a/bridge-app.js:2:20)',
    'commit (http://a/app.js:2:19)',
    'on.id (http://a/app.js:5:12)',
  ]
  await table.source(add(['Error', ...frames].join('\n    at '))!, 0)
  expect(records.at(-1).frames.map((frame: any) => [frame.function, frame.isFolded])).toEqual([
    ['capture', true],
    ['commit', true],
    ['useCart', undefined],
  ])
})

test('it holds a bounded number of stacks, and those of handlers until they are released', async () => {
  const { add, records, table } = setUp('')
  const handler = table.intern(at(1, 'handler.js'))
  table.retain(handler)
  for (let line = 1; line <= MAX_STACKS * 2; line++) add(at(line, 'other.js'))
  const gone = () => records.filter(({ kind }) => kind === 'gone').map(({ id }) => id)
  expect(gone()).toEqual(Array.from({ length: MAX_STACKS }, (_, index) => index + 2))
  await expect(table.source(2, 0)).rejects.toThrow('no longer holds')
  table.release(handler)
  for (let line = 1; line <= MAX_STACKS; line++) add(at(line, 'more.js'))
  expect(gone()).toContain(1)
})
