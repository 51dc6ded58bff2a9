import { ActionRegister } from 'actionscope/core'
import { connectDevtools, exportRecording, inspectStore, type StressPage } from 'actionscope/devtools'
import { expect, onTestFinished, test } from 'vitest'
import { createStore } from 'zustand'

declare const actionscopeStress: StressPage

const connect = () => onTestFinished(connectDevtools())

test('a store of another library that changed before the connection is shown as it is now', () => {
  const count = createStore(() => 1)
  onTestFinished(inspectStore(count, { name: 'count' }))
  count.setState(2)
  connect()
  count.setState(1)
  const { entries } = JSON.parse(exportRecording())
  expect(entries.filter(({ patch }: any) => patch)).toMatchObject([
    { kind: 'store', name: 'count', patch: { to: 2 } },
    { kind: 'write', patch: { to: 1 } },
  ])
})

test.each([
  [null, 'exportRecording: options must be an object.'],
  [false, 'exportRecording: options must be an object.'],
  [{ masked: false }, 'exportRecording: unknown option "masked". The only one is mask.'],
  [{ mask: 'no' }, 'exportRecording: mask must be true or false.'],
])('exportRecording(%o) is refused with its cause', (options: any, message) => {
  connect()
  expect(() => exportRecording(options)).toThrow(message)
})

test.each([undefined, {}, [{ action: 'add' }], { steps: [null] }, { steps: ['add'] }])(
  'a replay of %j in the page is refused at once, with its cause',
  async (replay: any) => {
    connect()
    await expect(actionscopeStress.replay(replay)).rejects.toThrow('the steps must be an array')
  },
)

test('a step that was written by hand needs no payload', async () => {
  const register = new ActionRegister<{ clear: void }>()
  register.register('clear', () => undefined)
  connect()
  expect((await actionscopeStress.replay({ steps: [{ action: 'clear' }] })).successfulActions).toBe(1)
})
