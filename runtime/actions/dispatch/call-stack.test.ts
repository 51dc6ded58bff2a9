import { ActionRegister } from 'actionscope/core'
import { beforeEach, expect, it } from 'vitest'
import { fail, withFakeTime } from '../fake-time.test-support.ts'

let actions: ActionRegister<Record<string, any>>
let ran: unknown[]
const note = (label: unknown) => () => void ran.push(label)

withFakeTime()
beforeEach(() => {
  actions = new ActionRegister({ name: 'Shop' })
  ran = []
})

it.each<[string, (next: () => Promise<unknown>) => unknown]>([
  ['returns', (next) => next()],
  ['awaits', async (next) => await next()],
  ['ignores', (next) => void next()],
  ['doubles', (next) => (void next(), void next())],
])('ends in one error that names the cycle when each handler %s its dispatch', async (_, handle) => {
  actions.onHandlerError(note('heard'))
  actions.register('ping', () => handle(() => actions.dispatch('pong')))
  actions.register('pong', () => handle(() => actions.dispatch('ping')))
  await expect(actions.dispatch('ping')).rejects.toThrow(/"Shop".*ping → pong → ping/)
  expect(ran).toEqual(['heard'])
  actions.register('buy', () => 'works')
  expect(await actions.dispatch('buy')).toEqual(['works'])
})

it('ends when an error listener keeps dispatching an action that fails', async () => {
  actions.onHandlerError(() => {
    ran.push('heard')
    void actions.dispatchWithResult('report')
  })
  actions.register('report', fail(new Error('Offline')))
  const { errors } = await actions.dispatchWithResult('report')
  expect(errors.at(-1)?.error.message).toContain('report → report')
  expect(ran.length).toBeLessThan(500)
})

it('leaves deep recursion that ends alone', async () => {
  actions.register('count', (left) => (left > 0 ? void actions.dispatch('count', left - 1) : note('end')()))
  await actions.dispatch('count', 150)
  expect(ran).toEqual(['end'])
})
