import { ActionRegister, createActionContext } from 'actionscope'
import { expect, it } from 'vitest'
import { withFakeTime } from './fake-time.test-support.ts'

const actions = new ActionRegister()
const register = (config: any) => actions.register('buy', () => {}, config)
const dispatch = (options: any) => actions.dispatch('buy', 1, options)

withFakeTime()

it.each<[string, string, (options: any) => unknown, object]>([
  ['priorty', 'priority', register, { priorty: 10 }],
  ['validation', 'condition', register, { validation: () => false }],
  ['collectTime', 'collectTiming', register, { metrics: { collectTime: true } }],
  ['timeOut', 'timeout', dispatch, { timeOut: 5 }],
  ['tags', '\\w+', dispatch, { filter: { tags: ['money'] } }],
  ['mn', 'min', dispatch, { filter: { priority: { mn: 1 } } }],
  ['stratgy', 'strategy', dispatch, { result: { stratgy: 'all' } }],
  ['dealy', 'delay', dispatch, { retryOnError: { maxAttempts: 1, dealy: 1 } }],
  ['strictQueu', 'strictQueue', (options) => actions.configure(options), { strictQueu: true }],
  ['nme', 'name', (config) => new ActionRegister(config), { nme: 'Shop' }],
  ['registy', 'registry', (config) => createActionContext('Shop', config), { registy: {} }],
])('warns once of %s, and names %s', async (name, nearest, call, options) => {
  await call(options)
  await call({ ...options })
  expect(console.warn).toHaveBeenCalledExactlyOnceWith(
    expect.stringMatching(new RegExp(`unknown option "${name}".*nearest known one is "${nearest}"`)),
  )
})
