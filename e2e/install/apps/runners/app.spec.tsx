// Jest and Vitest both run this file, with a simulated DOM and without.
import assert from 'node:assert/strict'
import { readFile } from 'node:fs/promises'
import { createStore, deepEqual } from 'actionscope'
import { ActionRegister } from 'actionscope/core'
import { connectDevtools, exportRecording, startRecording } from 'actionscope/devtools'
import { mountPanel } from 'actionscope/panel'
import { runStressTest } from 'actionscope/stress'
import { act } from 'react'
import { createRoot } from 'react-dom/client'
import App from './app'

declare const test: (title: string, run: () => unknown) => void

test('the tools can be called, and draw nothing', () => {
  const page = (): unknown => globalThis.document?.documentElement.outerHTML
  const before = page()
  const stops = [connectDevtools(), mountPanel()]
  assert.equal(page(), before)
  for (const stop of stops) stop()
})

test("an error of Node's own is still an error", async () => {
  const register = new ActionRegister<{ read: string }>()
  register.register('read', (file) => readFile(file))
  await assert.rejects(register.dispatch('read', 'missing.txt'), { code: 'ENOENT' })
})

test("an object of Node's own is still plain", () => {
  assert.ok(deepEqual<object>(process.release, { ...process.release }))
})

test('the entries share one runtime', async () => {
  const { failure } = await runStressTest({
    setup() {
      const register = new ActionRegister<{ take: void }>()
      const left = createStore('left', 2)
      register.register('take', () => left.update((count) => count - 1))
      return { register, stores: { left } }
    },
    actions: { take: () => undefined },
    invariants: { 'stock is never negative': ({ left }) => left >= 0 },
  })
  assert.equal(failure?.steps.length, 3)
})

test('a recording has the line of a write in this file, and the run that awaited it', async () => {
  interface Entry {
    kind: string
    id: number
    stack?: number
    cause?: { how: string }
    frames?: { file: string; line: number; function?: string; isFolded?: boolean }[]
  }
  const recording = startRecording()
  const register = new ActionRegister<{ save: void }>()
  register.register('save', async function save() {
    await Promise.resolve()
    createStore<string>('status', 'new').setValue('saved')
  })
  await register.dispatch('save')
  recording.stop()

  const { entries } = JSON.parse(await recording.export()) as { entries: Entry[] }
  const write = entries.find(({ kind }) => kind === 'write')
  const place = entries.find(({ id }) => id === write?.stack)?.frames?.find(({ isFolded }) => !isFolded)
  assert.deepEqual([place?.file, place?.function, write?.cause?.how], ['app.spec.tsx', 'save', 'awaited'])
  const lines = (await readFile('app.spec.tsx', 'utf8')).split('\n')
  assert.match(lines[(place?.line ?? 0) - 1] ?? '', /^ +createStore<string>/)
})

if (typeof document !== 'undefined') {
  test("the README's app counts, and is recorded", async () => {
    Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })
    const container = document.body.appendChild(document.createElement('div'))
    await act(async () => createRoot(container).render(<App />))
    await act(async () => container.querySelector('button')?.click())
    assert.equal(container.textContent, '3')
    assert.match(exportRecording(), /check-limit/)
  })
}
