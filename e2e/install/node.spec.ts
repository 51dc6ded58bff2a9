import { readdirSync } from 'node:fs'
import { bundle } from '../../scripts/build/bundle.ts'
import { inProject } from '../../scripts/paths.ts'
import { compile } from './compile.ts'
import { expect, test } from './install-test.ts'

test('it brings only immer, valibot and a source map reader, and compiles and runs in Node without React', async ({
  bareApp: app,
}) => {
  const installed = readdirSync(app.path('node_modules')).filter((name) => !name.startsWith('.'))
  expect(installed).toEqual(['@jridgewell', 'actionscope', 'immer', 'valibot'])

  const nodeTypes = ['--typeRoots', inProject('node_modules/@types'), '--types', 'node']
  await compile(app, '--module', 'nodenext', '--lib', 'es2022', ...nodeTypes, 'main.ts')
  expect(await app.node('main.js')).toBe('Broken in 3 steps\n')
})

test('`require` and `import` give one copy, in Node and in a bundle', async ({ bareApp: app }) => {
  expect(await app.node('one-copy.cjs')).toBe('Loaded twice: nothing\n')

  await bundle('production', {
    root: app.root,
    logLevel: 'error',
    build: { lib: { entry: 'one-copy.cjs', formats: ['es'], fileName: 'bundle' } },
  })
  expect(await app.node('dist/bundle.js')).toBe('Loaded twice: nothing\n')
})
