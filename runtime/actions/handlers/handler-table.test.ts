import { ActionRegister } from 'actionscope/core'
import fc from 'fast-check'
import { beforeEach, expect, it } from 'vitest'
import { withFakeTime } from '../fake-time.test-support.ts'

let actions: ActionRegister<Record<string, any>>
let ran: unknown[]
const note = (label: unknown) => () => void ran.push(label)

withFakeTime()
beforeEach(() => {
  actions = new ActionRegister({ name: 'Shop' })
  ran = []
})

it('runs higher priorities first and equals in order, all inside the dispatch call', () => {
  const priority = fc.constantFrom(-Infinity, -1, 0, undefined, 0.5, 7, Infinity)
  fc.assert(
    fc.property(fc.array(priority), (priorities) => {
      actions.clearAll()
      ran = []
      priorities.forEach((value, index) => actions.register('buy', note(index), { priority: value }))
      void actions.dispatch('buy')
      const rank = (index: number) => priorities[index] ?? 0
      expect(ran).toEqual([...priorities.keys()].sort((a, b) => rank(b) - rank(a) || a - b))
    }),
    { seed: 1 },
  )
})

it('runs the handlers registered when the dispatch began, less those removed since', async () => {
  actions.register('buy', () => {
    actions.register('buy', note('added'))
    removeSecond()
  })
  const removeSecond = actions.register('buy', note('removed'))
  actions.register('buy', note('kept'))
  await actions.dispatch('buy')
  expect(ran).toEqual(['kept'])
})

it('keeps the first of two handlers with one id, and warns once', async () => {
  actions.register('buy', note('first'), { id: 'pay' })
  actions.register('buy', note('second'), { id: 'pay' })()
  actions.register('buy', note('third'), { id: 'pay' })
  await actions.dispatch('buy')
  expect(ran).toEqual(['first'])
  expect(console.warn.mock.calls).toEqual([[expect.stringMatching(/"buy" of "Shop".*"pay"/)]])
})

it('does not let a replaced handler unregister its replacement', async () => {
  const removeOld = actions.register('buy', note('old'), { id: 'pay' })
  actions.register('buy', note('new'), { id: 'pay', replaceExisting: true })
  removeOld()
  await actions.dispatch('buy')
  expect(ran).toEqual(['new'])
})

it('makes an id from the name of the function, avoiding those that are taken', () => {
  actions.register('buy', () => {}, { id: 'pay#1' })
  actions.register('buy', function pay() {})
  expect(actions.getHandlers('buy').map(({ id }) => id)).toEqual(['pay#1', 'pay#2'])
})

it.each([
  [{}, 1000],
  [{ maxHandlersPerAction: 2 }, 2],
  [{ maxHandlers: 3 }, 3],
])('with %o refuses a handler beyond %i, but still replaces one', (registry, limit) => {
  actions = new ActionRegister({ registry })
  for (let index = 0; index <= limit; index++) actions.register('buy', () => {}, { id: `${index}` })
  actions.register('buy', () => {}, { id: '0', priority: 9, replaceExisting: true })
  expect(actions.getHandlerCount('buy')).toBe(limit)
  expect(actions.getHandlers('buy')[0]).toMatchObject({ id: '0', priority: 9 })
  expect(console.warn.mock.calls).toEqual([[expect.stringMatching(/"buy".*limit/)]])
})

it('lists and removes handlers', () => {
  actions.register('buy', () => {}, { id: 'pay', tags: ['money'] })
  actions.register('__proto__', () => {})
  expect(actions.getHandlers('buy')).toEqual([
    { id: 'pay', priority: 0, blocking: true, once: false, tags: ['money'] },
  ])
  expect([actions.unregister('buy', 'pay'), actions.unregister('buy', 'pay')]).toEqual([true, false])
  expect(actions.getRegisteredActions()).toEqual(['__proto__'])
  actions.clearAction('__proto__')
  expect(actions.hasHandlers('__proto__')).toBe(false)
})

it.each<[string, any, any]>([
  ['the handler', 'pay', {}],
  ['priority', () => {}, { priority: NaN }],
  ['debounce', () => {}, { debounce: -1 }],
  ['debounce', () => {}, { debounce: Infinity }],
  ['throttle', () => {}, { throttle: '5' }],
  ['condition', () => {}, { condition: true }],
  ['id', () => {}, { id: 4 }],
  ['tags', () => {}, { tags: 'money' }],
])('refuses a bad value for %s, naming the context', (what, handler, config) => {
  expect(() => actions.register('buy', handler, config)).toThrow(`"buy" of "Shop": ${what} must be`)
  expect(actions.getRegisteredActions()).toEqual([])
})

it('refuses a bad action, signal or limit at the call', () => {
  expect(() => actions.dispatch(undefined as any)).toThrow('"Shop": the action must be a string')
  expect(() => actions.dispatch('buy', 1, { signal: {} as any })).toThrow('signal must be an AbortSignal')
  expect(() => new ActionRegister({ registry: { maxHandlers: NaN } })).toThrow('must be at least 1')
})

it('honours options that a configuration inherits, and none that are changed afterwards', async () => {
  const defaults = { once: true, condition: (count: number) => count > 0 }
  actions.register('buy', (count) => count, Object.create(defaults))
  defaults.once = false
  const results = []
  for (const count of [0, 1, 2]) results.push(await actions.dispatch('buy', count))
  expect(results).toEqual([[], [1], []])
})
