import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { FakeExtension } from './fake-extension.test-support.ts'
import { lifecycleOf, relayFrame } from './frame-relay.ts'
import { portTransport } from './port-transport.ts'

let extension: FakeExtension

beforeEach(() => {
  vi.useFakeTimers()
  extension = new FakeExtension()
})
afterEach(() => vi.useRealTimers())

function pass(ms = 0) {
  extension.deliver()
  vi.advanceTimersByTime(ms)
  extension.deliver()
}

function openFrame(tabId = 1, document = { prerendering: false }) {
  const heard: string[] = []
  const window = Object.assign(new EventTarget(), { document })
  let say!: (text: string) => void
  const listen = (receive: typeof say) => {
    say = receive
    return () => {}
  }
  relayFrame({
    page: { send: (text) => heard.push(text), listen },
    lifecycle: lifecycleOf(window as any),
    runtime: extension.runtime(tabId),
  })
  return { heard, say, fire: (type: string) => window.dispatchEvent(new Event(type)) }
}

function openPanel(tabId = 1, runtime = extension.runtime()) {
  const heard: string[] = []
  const statuses: boolean[] = []
  const transport = portTransport(runtime, tabId)
  const close = transport.open(
    {
      message: (text, link) => heard.push(`${link}: ${text}`),
      closed: (link) => heard.push(`${link} closed`),
      unheard: () => heard.push('unheard'),
      status: (up) => statuses.push(up),
    },
    'farewell',
  )
  pass()
  return { heard, statuses, transport, close }
}

describe('routing', () => {
  test('a prerendered page is heard only once it is shown, and is then asked to announce itself', () => {
    const panel = openPanel()
    const document = { prerendering: true }
    const [frame, silent] = [openFrame(1, document), openFrame(1, document)]
    frame.say('early')
    pass()
    expect(panel.heard).toEqual([])

    document.prerendering = false
    for (const each of [frame, silent]) each.fire('prerenderingchange')
    expect(frame.heard.map((text) => JSON.parse(text).kind)).toEqual(['discover'])
    expect(silent.heard).toEqual([])
    frame.say('shown')
    pass()
    expect(panel.heard).toEqual(['1: shown'])
  })

  test('a page that has not spoken gets no port and no message', () => {
    const frame = openFrame()
    const panel = openPanel()
    panel.transport.send('anyone?')
    panel.close()
    pass()

    expect(frame.heard).toEqual([])
    expect(extension.connects).toBe(1)
  })

  test('each frame has its own link, and only the panels of its tab hear it', () => {
    const [panel, twin, other] = [openPanel(1), openPanel(1), openPanel(2)]
    const [top, inner] = [openFrame(), openFrame()]
    top.say('a')
    inner.say('b')
    top.say('c')
    pass()

    expect(panel.heard).toEqual(['1: a', '2: b', '1: c'])
    expect(twin.heard).toEqual(panel.heard)
    expect(other.heard).toEqual([])
  })

  test('a text goes to its link or to every announced frame, and never to another tab', () => {
    const frames = [openFrame(1), openFrame(1), openFrame(2)]
    for (const frame of frames) frame.say('here')
    const { transport } = openPanel(1)
    transport.send('second', 2)
    transport.send('other tab', 3)
    transport.send('all')
    pass()

    expect(frames.map(({ heard }) => heard)).toEqual([['all'], ['second', 'all'], []])
  })

  test('the frames get the farewell of a panel that goes', () => {
    const frame = openFrame()
    frame.say('here')
    openPanel().close()
    pass()

    expect(frame.heard).toEqual(['farewell'])
  })
})

describe('navigation', () => {
  test('a new page stays connected when the old one disconnects after it connected', () => {
    const panel = openPanel()
    const [before, after] = [openFrame(), openFrame()]
    before.say('old')
    after.say('new')
    before.fire('pagehide')
    pass()
    panel.transport.send('still there?', 2)
    pass()

    expect(panel.heard).toEqual(['1: old', '2: new', '1 closed'])
    expect(after.heard).toEqual(['still there?'])
  })

  test('a page holds no port while in the back/forward cache, and gets a new link after it', () => {
    const panel = openPanel()
    const frame = openFrame()
    frame.say('first')
    frame.fire('pagehide')
    frame.say('late')
    pass()
    frame.fire('pageshow')
    frame.say('back')
    pass()

    expect(panel.heard).toEqual(['1: first', '1 closed', '2: back'])
  })
})

describe('when the background stops', () => {
  test('the panel reconnects, and reaches a frame whose port died', () => {
    const frame = openFrame()
    frame.say('here')
    const panel = openPanel()
    extension.stopBackground()
    pass()
    panel.transport.send('dropped while down')
    pass(50)
    panel.transport.send('resume')
    pass()
    frame.say('resumed')
    pass()

    expect(panel.statuses).toEqual([false, true, false, true])
    expect(frame.heard).toEqual(['resume'])
    expect(panel.heard).toEqual(['1: resumed'])
  })

  test('the panel learns that the page left meanwhile, and never of one that is there', async () => {
    const frame = openFrame()
    frame.say('here')
    const { transport, heard } = openPanel()
    heard.length = 0
    async function ask() {
      extension.stopBackground()
      pass(50)
      transport.send('anyone?')
      for (let hop = 0; hop < 3; hop++) {
        pass()
        await vi.advanceTimersByTimeAsync(0)
      }
    }
    await ask()
    expect(heard).toEqual([])
    frame.fire('pagehide')
    await ask()
    expect(heard).toEqual(['unheard'])
  })

  test('a quiet page does not wake it', () => {
    openFrame().say('here')
    pass()
    extension.stopBackground()
    pass(600_000)

    expect(extension.connects).toBe(1)
  })

  test('nothing throws into a page or a panel that has not yet heard of it', () => {
    const frame = openFrame()
    frame.say('here')
    const panel = openPanel()
    extension.stopBackground()
    extension.installed = false

    expect(() => {
      frame.say('on a dead port')
      frame.say('with no extension')
      panel.transport.send('on a dead port')
    }).not.toThrow()
  })

  test('the panel tries ever less often, and quickly again after a success', () => {
    const panel = openPanel()
    extension.installed = false
    extension.stopBackground()
    pass(60_000)
    expect(extension.connects).toBeLessThan(20)
    expect(panel.statuses).toEqual([false, true, false])

    extension.installed = true
    pass(5000)
    extension.stopBackground()
    pass(50)
    expect(panel.statuses).toEqual([false, true, false, true, false, true])
  })

  test('a panel that closes meanwhile leaves no timer', () => {
    const panel = openPanel()
    extension.stopBackground()
    pass()
    panel.close()

    expect(vi.getTimerCount()).toBe(0)
  })
})

test('an open panel gives the background no 30 idle seconds, unnoticed by the page', () => {
  const runtime = extension.runtime()
  const port = runtime.connect({ name: 'panel' })
  const post = vi.spyOn(port, 'postMessage')
  const frame = openFrame()
  frame.say('here')
  openPanel(1, { ...runtime, connect: () => port })

  for (let round = 0; round < 3; round++) {
    post.mockClear()
    pass(29_000)
    expect(post).toHaveBeenCalled()
  }
  expect(frame.heard).toEqual([])
})
