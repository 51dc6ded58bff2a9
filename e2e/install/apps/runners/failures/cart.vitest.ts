// Each test adds an item, by which its recording is known. Most fail on purpose.
// oxlint-disable vitest/expect-expect -- The test that runs this file checks what it leaves.
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import type * as Cart from './cart'

let app: typeof Cart | undefined

async function add(item: string): Promise<unknown> {
  app ??= await import('./cart')
  return app.register.dispatch('add', item)
}

async function addAndFail(item: string): Promise<void> {
  await add(item)
  expect(item).toBe('in stock')
}

test('fails with no app', () => expect(1).toBe(2))

test('passes, and is given no window', async () => {
  await add('passed')
  expect(typeof window).toBe('undefined')
})

test.fails('fails as expected', () => addAndFail('expected'))

test(`../a: "name" / that is <no> file's ${'name '.repeat(60)}`, () => addAndFail('named'))

test('is tried twice', { retry: 1 }, ({ task }) => addAndFail(`try ${task.result?.retryCount}`))

test('times out', { timeout: 200 }, () => add('timed out').then(() => new Promise(() => {})))

test.extend({ item: 'fixture' })('has a fixture', ({ item }) => addAndFail(item))

test('loads the app again', async () => {
  vi.resetModules()
  app = undefined
  await addAndFail('loaded again')
})

describe.concurrent('at once', () => {
  test('one passes', async () => expect(await add('beside')).toBeDefined())
  test('one fails', () => addAndFail('concurrent'))
})

describe('with a clean-up', () => {
  afterEach(() => add('cleaned up'))
  test('fails first', () => addAndFail('before the clean-up'))
})

for (const [name, hook] of Object.entries({ beforeAll, beforeEach, afterEach })) {
  describe(`${name} fails`, () => {
    hook(() => addAndFail(name))
    test('is not to blame', () => expect(name).toBeDefined())
  })
}

test('leaves fake timers on', async () => {
  vi.useFakeTimers()
  await addAndFail('fake timers')
})
