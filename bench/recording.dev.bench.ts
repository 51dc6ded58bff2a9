import assert from 'node:assert/strict'
import { createStore } from 'actionscope/core'
import { connectDevtools } from 'actionscope/devtools'
import { compare } from './compare.ts'
import { createTable } from './table.ts'

/** How many versions of the table the writes go back and forth through. Each differs from the next in one row. */
const VERSIONS = 16

interface Envelope {
  readonly source: string
  readonly to: string
  readonly text: string
}

/** A window with a panel in it that takes every batch at once, and a way to run the page's timers without waiting. */
function connectToPanel(): { flush: () => number; disconnect: () => void } {
  const tasks = new Map<object, () => void>()
  const listeners: ((event: { source: unknown; data: Envelope }) => void)[] = []
  const posted: string[] = []
  const window = {
    origin: 'http://bench',
    location: { protocol: 'http:', origin: 'http://bench', pathname: '/' },
    document: { title: 'Bench' },
    addEventListener: (type: string, listener: (typeof listeners)[number]) =>
      type === 'message' && listeners.push(listener),
    removeEventListener: () => undefined,
    postMessage: ({ text }: Envelope) => posted.push(text),
  }
  const setTimeout = (task: () => void, delay: number): object => {
    const timer = {}
    // The long timers are leases, which this panel never lets run out.
    if (delay < 1000) tasks.set(timer, task)
    return timer
  }
  Object.assign(globalThis, { window, setTimeout, clearTimeout: (timer: object) => tasks.delete(timer) })

  const disconnect = connectDevtools()
  const { app } = JSON.parse(posted.pop() ?? '') as { app: string }
  const say = (message: object): void => {
    const text = JSON.stringify({ v: 1, app, panel: 'bench', feed: 1, ...message })
    for (const listener of listeners)
      listener({ source: window, data: { source: 'actionscope', to: 'page', text } })
  }
  say({ kind: 'subscribe', position: 0 })

  let seq = 0
  const flush = (): number => {
    let length = 0
    for (const [timer, task] of tasks) {
      tasks.delete(timer)
      task()
      length += posted.splice(0).reduce((sum, text) => sum + text.length, 0)
      say({ kind: 'ack', seq: ++seq })
    }
    return length
  }
  return { flush, disconnect }
}

for (const size of [10_000, 100_000]) {
  const table = createTable(size)
  const store = createStore('table', table)
  // The reducer's work is done beforehand: neither side has to make the new state.
  const versions = Array.from({ length: VERSIONS }, (_, version) => {
    store.update(({ rows }) => {
      const row = rows[Math.floor((size * (version + 0.5)) / VERSIONS)]
      if (row) row.stock++
    })
    return store.getValue()
  })
  const tour = [...versions.slice(0, -1).reverse(), ...versions.slice(1)]
  let step = 0
  const { flush, disconnect } = connectToPanel()
  flush()

  const record = (): number => {
    store.setValue(tour[step++ % tour.length] ?? table)
    return flush()
  }
  const stringify = (serial: number): number => JSON.stringify(tour[serial % tour.length]).length
  const [ours, theirs] = [record(), stringify(0)]
  assert.ok(ours > 0 && ours < theirs)

  await compare({
    title: `Recording one changed row in ${size.toLocaleString('en-US')}, with the diff, the encoding and the batch`,
    sides: { Actionscope: record, 'JSON.stringify of the state': stringify },
    ...(size === 10_000 && { target: 1 / 30, aim: 1 / 100 }),
  })
  console.log(
    `  Bytes on the bridge: ${ours}, against ${theirs.toLocaleString('en-US')}. ${ours < 5000 ? 'Meets' : 'MISSES'} the target of 5 kB`,
  )
  disconnect()
}
