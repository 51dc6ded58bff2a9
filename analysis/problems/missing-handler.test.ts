import { expect, test } from 'vitest'
import { suggestHandler } from './missing-handler.ts'

test.each([
  ['saveNotes', 'saveNote'],
  ['SAVENOTE', 'saveNote'],
  ['laod', 'load'],
  ['save', undefined],
  ['lock', undefined],
])('for %s the near name is %s', (action, expected) => {
  const register = {}
  const handlers: any[] = ['saveNote', 'load'].map((name) => ({ action: name, register }))
  expect(suggestHandler({ action, register } as any, handlers, [])?.handler.action).toBe(expected)
})
