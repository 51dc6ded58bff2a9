import { expect, test } from 'vitest'
import version1 from './fixtures/settings-1.json' with { type: 'json' }
import { loadSettings, saveSettings } from './settings.ts'

function storageWith(text: string | null) {
  const storage = {
    text,
    getItem: () => storage.text,
    setItem: (_: string, next: string) => void (storage.text = next),
  }
  return storage
}

const defaults = loadSettings(() => storageWith(null))

test('settings of version 1 open whole', () => {
  const { version: _, ...settings } = version1
  expect(loadSettings(() => storageWith(JSON.stringify(version1)))).toMatchObject(settings)
})

test('a damaged field costs only itself, and damaged text gives the defaults', () => {
  expect(loadSettings(() => storageWith('{"view":7,"logLevel":4}'))).toEqual({ ...defaults, logLevel: 4 })
  for (const text of ['{', 'null', '[]', '"x"'])
    expect(loadSettings(() => storageWith(text))).toEqual(defaults)
})

test('saving keeps what a later release stored', () => {
  const storage = storageWith('{"version":2,"future":true}')
  saveSettings(() => storage, { view: 'Logs' })
  expect(JSON.parse(storage.text!)).toEqual({ version: 2, future: true, view: 'Logs' })
})

test('a blocked storage is no error', () => {
  const blocked = () => {
    throw new DOMException('Blocked', 'SecurityError')
  }
  expect(loadSettings(blocked)).toEqual(defaults)
  expect(() => saveSettings(blocked, { view: 'Logs' })).not.toThrow()
})
