import { expect, test } from 'vitest'
import { handlerLabel } from '../format.ts'
import { openRecording } from '../recordings/open-recording.ts'
import { toRecording } from '../recordings/save-recording.ts'
import { Session } from '../session/session.ts'
import { authorText, describeAuthor } from './authors.ts'
import { editorAddress } from './editor-address.ts'

const frame = {
  function: 'saveDraft',
  file: 'src/Editor.tsx',
  line: 42,
  column: 5,
  mapping: 'mapped',
} as const
const stack = (mapping: string) => ({ kind: 'stack', id: 1, frames: [{ ...frame, mapping }] })
const store = {
  kind: 'store',
  id: 2,
  name: 'draft',
  strategy: 'reference',
  tags: [],
  canSet: true,
  patch: { to: 0 },
}
const write = (id: number, fields: object) => ({
  kind: 'write',
  id,
  time: id,
  store: 2,
  via: 'set',
  patch: { to: id },
  ...fields,
})

function sessionOf(...records: any[]) {
  const session = new Session()
  session.apply([{ kind: 'snapshot' }, store, { kind: 'snapshot-end', events: 0 }, ...records], 0)
  return session
}

test('an author names its place and what set it off, also after an export', async () => {
  const input = { id: 9, type: 'click', target: 'button "Pay"' }
  const session = sessionOf(
    stack('pending'),
    write(10, { stack: 1, startedBy: { kind: 'input' }, input }),
    write(11, { startedBy: { kind: 'listener', write: 10 }, input }),
    write(12, { startedBy: { kind: 'effect', component: 'Editor' }, isPlaceLeftOut: true }),
    write(13, { startedBy: { kind: 'callback' } }),
    write(14, {}),
  )
  expect(authorText(session.timeline[0]!)).toContain('Editor.tsx:42 (not mapped yet)')
  session.apply([stack('mapped') as any], 0)
  const { file } = await toRecording(session, {
    app: { name: 'Test', url: '' },
    mask: true,
    exportedAt: 0,
  } as any)
  for (const shown of [session, (await openRecording(file, () => undefined)).session]) {
    expect(shown.timeline.map(authorText)).toEqual([
      'saveDraft Editor.tsx:42 · click on button "Pay"',
      'listener of draft',
      'effect of Editor',
      'timer or other callback',
      'code outside handlers',
    ])
    expect(shown.authors.placesLeftOut).toBe(1)
  }
})

test('an author does not say the same word twice', () => {
  const session = sessionOf(
    { kind: 'stack', id: 1, frames: [{ ...frame, function: 'Editor' }] },
    write(10, { stack: 1, startedBy: { kind: 'effect', component: 'Editor' } }),
    write(11, { startedBy: { kind: 'input' }, input: { id: 9, type: 'input', target: 'input "City"' } }),
  )
  expect(session.timeline.map(authorText)).toEqual([
    'Editor.tsx:42 · effect of Editor',
    'edit of input "City"',
  ])
})

test('a stack with none of the app’s code gives no place', () => {
  const session = sessionOf(
    { kind: 'stack', id: 1, frames: [{ ...frame, isFolded: true }] },
    write(10, { stack: 1 }),
  )
  expect(describeAuthor(session.timeline[0]!).place).toBeUndefined()
})

test('a place outlasts its page, which is no longer asked for the source', () => {
  const session = sessionOf(stack('mapped'), write(10, { stack: 1 }))
  const [written] = session.timeline
  expect(describeAuthor(written!).place?.stack).toBe(1)
  session.restart()
  session.apply([stack('none') as any], 0)
  expect(describeAuthor(written!).place).toMatchObject({ text: 'saveDraft Editor.tsx:42', stack: undefined })
})

test('an unmounted handler is listed until it comes back or the page forgets it', () => {
  const totals = { calls: 3, skips: 0, errors: 0, total: 1, longest: 1, blocked: 0 }
  const names = { name: 'Cart#1', label: 'useActionHandler in Cart', isUnnamed: true }
  const handler: any = {
    kind: 'handler',
    id: 4,
    register: 3,
    action: 'pay',
    priority: '0',
    stack: 1,
    totals,
    ...names,
  }
  const unmounted = { ...handler, inactive: 'unmounted' }
  const session = sessionOf(
    { kind: 'register', id: 3, name: 'Shop', catalog: [] },
    unmounted,
    stack('mapped'),
  )
  const { subjects } = session
  const [first] = subjects.inactiveHandlers()
  expect(handlerLabel(first!)).toBe('Editor.tsx:42 (useActionHandler in Cart)')
  session.apply([handler], 0)
  expect(subjects.all('handler')[0]).toBe(first)
  expect(subjects.inactiveHandlers()).toEqual([])
  session.apply([unmounted, { kind: 'gone', id: 4 }], 0)
  expect(subjects.inactiveHandlers()).toEqual([])
})

test.each([
  ['vscode', '', '/shop/src/Editor.tsx', 'vscode://file/shop/src/Editor.tsx:42:5'],
  ['vscode', 'C:\\my shop\\', undefined, 'vscode://file/C:/my%20shop/src/Editor.tsx:42:5'],
  ['zed', '', '//host/a?b#c', 'zed://file/host/a%3Fb%23c:42:5'],
  ['webstorm', '', '/a&line=1', 'webstorm://open?file=/a%26line%3D1&line=42&column=5'],
  ['vscode', '', '/a\ud800', undefined],
  ['vscode', '', undefined, undefined],
] as const)('the address for %s, with the folder %j and the path %j', (editor, folder, path, address) => {
  expect(editorAddress(editor, frame, folder, path)).toBe(address)
})

test.each([
  [[5, 5], 'probably search › find, in one of 2 runs'],
  [[5, 6], 'probably one of several handlers'],
])('a write that may be by a run of handlers %j is by "%s"', (handlers, text) => {
  const facts = { kind: 'handler', register: 3, action: 'search', priority: 0 }
  const session = sessionOf(
    { kind: 'register', id: 3, name: 'App', catalog: [] },
    { ...facts, id: 5, name: 'find' },
    { ...facts, id: 6, name: 'count' },
    ...handlers.flatMap((handler, index) => [
      { kind: 'dispatch', id: 10 + index, time: 10, register: 3, action: 'search', payload: null },
      { kind: 'run', id: 20 + index, time: 10, dispatch: 10 + index, handler, name: 'find', attempt: 1 },
    ]),
    write(30, { cause: { how: 'inferred', runs: [20, 21] } }),
  )
  expect(authorText(session.timeline.at(-1)!)).toBe(text)
})
