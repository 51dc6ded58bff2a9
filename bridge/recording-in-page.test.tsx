import { ActionRegister } from 'actionscope/core'
import { connectDevtools, exportRecording, startRecording } from 'actionscope/devtools'
import { legacy_createStore } from 'redux'
import { expect, onTestFinished, test, vi } from 'vitest'
import { create } from 'zustand'
import { devtools } from 'zustand/middleware'

const dispatches = (text: string) => JSON.parse(text).entries.filter(({ kind }: any) => kind === 'dispatch')

test('a recording alone leaves the page as it is, and goes on through connections', async () => {
  const post = vi.spyOn(window, 'postMessage')
  onTestFinished(() => post.mockRestore())
  const register = new ActionRegister<{ send: number }>()
  const recording = startRecording()
  await register.dispatch('send', 1)
  expect([post.mock.calls, 'actionscopeStress' in window]).toEqual([[], false])

  const disconnect = connectDevtools()
  await register.dispatch('send', 2)
  connectDevtools({ redact: ['iban'] })()
  disconnect()
  await register.dispatch('send', 3)
  const messages = post.mock.calls.map(([{ text }]) => JSON.parse(text))
  expect(messages.map(({ kind }) => kind)).toEqual(['announce', 'goodbye', 'announce', 'goodbye'])
  expect(messages[2].app).not.toBe(messages[0].app)

  onTestFinished(connectDevtools())
  recording.stop()
  await register.dispatch('send', 4)
  expect(dispatches(await recording.export()).map(({ payload }: any) => payload)).toEqual([1, 2, 3])
  expect(dispatches(exportRecording()).at(-1).payload).toBe(4)
})

test('the stores that `actionscope/auto` serves are recorded from the start', async () => {
  await import('actionscope/auto')
  const enhancer = (window as any).__REDUX_DEVTOOLS_EXTENSION__()
  const redux = legacy_createStore((count: number = 0) => count + 1, enhancer)
  const zustand = create(devtools(() => ({ count: 0 })))
  redux.dispatch({ type: 'before' })
  const recording = startRecording()
  onTestFinished(recording.stop)
  redux.dispatch({ type: 'add' })
  zustand.setState({ count: 1 }, false, 'count')
  expect(dispatches(await recording.export()).map(({ action }: any) => action)).toEqual(['add', 'count'])
})
