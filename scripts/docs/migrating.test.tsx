import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { act, renderHook } from '@testing-library/react'
import { ActionRegister, createActionContext } from 'actionscope'
import { expect, onTestFinished, test, vi } from 'vitest'
import { examplesIn } from './examples.ts'

const PAGE = 'docs/migrating.md'

/** Runs the page's example that holds this text, and gives its exports. */
async function runExample(text: string) {
  const example = examplesIn(PAGE, readFileSync(PAGE, 'utf8')).find(({ code }) => code.includes(text))
  mkdirSync('.cache', { recursive: true })
  const folder = mkdtempSync(resolve('.cache', 'example-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'example.ts'), example!.code)
  return import(/* @vite-ignore */ join(folder, 'example.ts'))
}

function stubFetch(answer: (url: string) => Promise<unknown> = async () => {}) {
  const urls: string[] = []
  vi.stubGlobal('fetch', (url: string) => (urls.push(url), answer(url)))
  onTestFinished(() => void vi.unstubAllGlobals())
  return urls
}

test('the queue keeps every order, also those of another register, and tracking blocks no handler', async () => {
  const urls = stubFetch()
  const { orders, stock } = await runExample('orderUntracked')
  const page = new ActionRegister<{ click: void }>()
  page.register('click', () => Promise.all([1, 2, 3].map((count) => orders.dispatch('order', count))))

  const clicked = page.dispatch('click')
  expect(urls).toEqual(['/track?count=1', '/reserve?count=1'])
  await clicked
  expect(stock.getValue()).toBe(4)
})

test('the replacements for `validation`, tag filters and `autoAbort` work', async () => {
  const urls = stubFetch()
  const { orderUntracked } = await runExample('orderUntracked')

  await orderUntracked(0).outcome
  expect((await orderUntracked(1).outcome).result).toBe(9)
  expect(urls).toEqual(['/reserve?count=1'])

  const { outcome, cancel } = orderUntracked(2)
  cancel()
  expect((await outcome).aborted).toBe(true)
})

test('an error names the handler that failed', async () => {
  stubFetch(() => Promise.reject(new Error('Offline')))
  const { orderUntracked } = await runExample('orderUntracked')
  expect((await orderUntracked(1).outcome).errors[0].handlerId).toBe('reserve')
})

test('the first `abort` or `return` wins, and the last plain value', async () => {
  const register = new ActionRegister<{ abort: void; return: void; plain: void }>()
  register.register('abort', (_, controller) => ['first', 'last'].forEach((word) => controller.abort(word)))
  register.register('return', (_, controller) => ['first', 'last'].forEach((word) => controller.return(word)))
  for (const word of ['first', 'last']) register.register('plain', () => word)

  expect((await register.dispatchWithResult('abort')).abortReason).toBe('first')
  expect((await register.dispatchWithResult('return')).result).toBe('first')
  expect((await register.dispatchWithResult('plain')).result).toBe('last')
})

test('a dispatch after `abortAll` needs no reset', async () => {
  const Actions = createActionContext<{ save: void }>('Notes')
  const useSave = () => {
    Actions.useActionHandler('save', async () => 'saved')
    return Actions.useActionDispatchWithResult()
  }
  const { dispatchWithResult, abortAll } = renderHook(useSave, { wrapper: Actions.Provider }).result.current

  const before = dispatchWithResult('save')
  abortAll()
  expect([(await before).aborted, (await dispatchWithResult('save')).result]).toEqual([true, 'saved'])
})

test('the stores take an item, drop an equal write, and can be listed and cleared', async () => {
  const { Cart, useCart } = await runExample('useCart')
  const { result } = renderHook<any, void>(useCart, { wrapper: Cart.Provider })
  const { items, stores, add, clear } = result.current
  const seen: unknown[] = []
  items.subscribe(() => seen.push(items.getValue()))

  act(() => {
    add('tea')
    items.setValue(['tea'])
    clear()
  })
  expect(seen).toEqual([['tea'], []])
  expect(stores).toMatchObject([{ name: 'items' }, { name: 'coupon' }])
})
