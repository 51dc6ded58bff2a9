import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { askerOf } from '../../cli/command.test-support.ts'
import { inProject } from '../../scripts/paths.ts'

const FILES = {
  'vitest.config.js': `export default { test: { setupFiles: [${JSON.stringify(inProject('plugins/vitest/index.ts'))}] } }`,
  'page.test.js': `// @vitest-environment ${'jsdom'}
    import { configureStore } from '@reduxjs/toolkit'
    import { expect, test, vi } from 'vitest'
    import { devtools } from 'zustand/middleware'
    import { createStore } from 'zustand/vanilla'

    const redux = configureStore({ reducer: (count = 0, { type }) => (type === 'add' ? count + 1 : count) })
    const createBears = () => createStore(devtools(() => ({ count: 0 }), { name: 'bears' }))
    test('counts', () => {
      redux.dispatch({ type: 'add' })
      createBears().setState({ count: 2 })
      throw new Error('On purpose')
    })
    test('has no timer of ours', () => {
      vi.useFakeTimers()
      createBears()
      expect(vi.getTimerCount()).toBe(0)
    })`,
}

test('the set-up file alone records Redux Toolkit and zustand, under the name of the test', async () => {
  mkdirSync(inProject('.cache'), { recursive: true })
  const cwd = mkdtempSync(inProject('.cache', 'vitest-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text)
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [inProject('node_modules/vitest/vitest.mjs'), 'run'],
    {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, NO_COLOR: '1' },
    },
  )
  expect(stdout + stderr).toMatch(/Tests +1 failed \| 1 passed/)

  const read = (name: string) => readFileSync(join(cwd, 'actionscope-recordings', name), 'utf8')
  const [ignoreFile = '', recording = ''] = readdirSync(join(cwd, 'actionscope-recordings')).sort()
  expect([ignoreFile, read(ignoreFile)]).toEqual(['.gitignore', '*\n'])
  expect(stdout + stderr).toContain(`summary actionscope-recordings/${recording}`)
  const ask = askerOf(read(recording))
  expect(await ask.text('summary')).toMatch(/^counts /)
  expect(await ask.text('why', 'Redux')).toContain('0 → 1')
  expect(await ask.text('why', 'bears.count')).toContain('0 → 2')
})
