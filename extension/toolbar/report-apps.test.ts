import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { writeMessage } from '../../bridge/protocol/message-text.ts'
import { FakeExtension } from '../relay/fake-extension.test-support.ts'
import { lifecycleOf } from '../relay/frame-relay.ts'
import { ANY_APP } from './messages.ts'
import { reportApps } from './report-apps.ts'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const announce = (app: string) => writeMessage({ kind: 'announce', app, name: '', url: '', isTop: true })
const goodbye = (app: string) => writeMessage({ kind: 'goodbye', app })

function openFrame({ isTop = true, isPrerendering = () => false } = {}) {
  const extension = new FakeExtension()
  const sendMessage = vi.fn<() => Promise<void>>(async () => {})
  const lifecycle = new EventTarget()
  let say!: (text: string) => void
  let ask!: (message: unknown) => unknown
  reportApps({
    page: { listen: (receive) => ((say = receive), () => {}) },
    lifecycle: { ...lifecycleOf(lifecycle as any), isPrerendering },
    isTop,
    runtime: {
      ...extension.runtime(1),
      sendMessage,
      onMessage: { addListener: (listener) => (ask = listener) },
    },
  })
  const stopBackground = (thenMs: number) => {
    extension.stopBackground()
    extension.deliver()
    vi.advanceTimersByTime(thenMs)
  }
  return {
    extension,
    lifecycle,
    sendMessage,
    say,
    stopBackground,
    hasApp: async () => (await ask(ANY_APP)) === true,
  }
}

test('a frame reports only its first app and the loss of its last', async () => {
  const { say, sendMessage, hasApp } = openFrame()
  for (const text of [announce('a'), announce('a'), announce('b'), goodbye('a')]) say(text)
  expect(await hasApp()).toBe(true)
  expect(sendMessage).toHaveBeenCalledTimes(1)

  say(goodbye('b'))
  expect(await hasApp()).toBe(false)
  expect(sendMessage).toHaveBeenCalledTimes(2)
})

test('an app of another protocol version counts, and a malformed or nested announcement does not', async () => {
  const { say, hasApp } = openFrame()
  for (const text of ['null', '{"kind":"announce"', '{"kind":"batch","records":[{"kind":"announce"}]}'])
    say(text)
  expect(await hasApp()).toBe(false)

  say('{"app":"a","kind":"announce","v":99}')
  expect(await hasApp()).toBe(true)
})

test('the app of a prerendered page counts from when the page is shown', async () => {
  let isShown = false
  const { say, lifecycle, sendMessage, hasApp } = openFrame({ isPrerendering: () => !isShown })
  say(announce('a'))
  expect(await hasApp()).toBe(false)

  isShown = true
  lifecycle.dispatchEvent(new Event('prerenderingchange'))
  expect(await hasApp()).toBe(true)
  expect(sendMessage).toHaveBeenCalledTimes(1)
})

test('a top page opens no port', () => {
  const { say, extension } = openFrame()
  say(announce('a'))
  expect(extension.connects).toBe(0)
})

test('an iframe wakes a stopped background at most once a second, and only while it has an app', () => {
  const { say, extension, stopBackground } = openFrame({ isTop: false })
  say(announce('a'))
  stopBackground(0)
  expect(extension.connects).toBe(2)
  stopBackground(999)
  expect(extension.connects).toBe(2)
  vi.advanceTimersByTime(1)
  expect(extension.connects).toBe(3)

  stopBackground(0)
  say(goodbye('a'))
  vi.advanceTimersByTime(60_000)
  expect(extension.connects).toBe(3)
})
