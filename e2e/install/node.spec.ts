import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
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
  await compile(
    app,
    '--module',
    'nodenext',
    '--lib',
    'es2022',
    ...nodeTypes,
    '--sourceMap',
    'main.ts',
    'record.ts',
  )
  expect(await app.node('main.js')).toBe('Broken in 3 steps\n')

  await test.step('a recording names the original line, also in a worker, and lets the process end', async () => {
    for (const flags of [[], ['--enable-source-maps']])
      expect(await app.node(...flags, 'record.js')).toBe('record.ts:14\n'.repeat(2))
  })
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

const RECORDING = inProject('bridge/recording/fixtures/version-1.actionscope.json')

test('npx runs the command without React, and so does a shell for the command that it suggests', async ({
  bareApp: app,
}) => {
  cpSync(RECORDING, app.path("Jo's run.json"))
  const summary = await app.run('npx', '--no', '--', 'actionscope', 'summary', "Jo's run.json")
  expect(summary).toContain('4 problems')
  expect(await app.run('npx', '--no', '--', 'actionscope', '--version')).toMatch(/^\d+\.\d+\.\d+/)
  const suggested = /npx .* problems .*/.exec(summary)![0]
  expect(await app.run('sh', '-c', `${suggested} --fail; echo "exit $?"`)).toMatch(
    /Out of service[^]*exit 1\n$/,
  )
})

test('a long answer reaches a pipe whole, and a reader that leaves early causes no error', async ({
  bareApp: app,
}) => {
  const text = 'x'.repeat(900_000)
  writeFileSync(app.path('long.json'), readFileSync(RECORDING, 'utf8').replace('"Café ☕"', `"${text}"`))
  const args = [
    app.path('node_modules/actionscope/dist/lib/cli/bin.js'),
    'summary',
    app.path('long.json'),
    '--json',
  ]
  expect(JSON.parse(await app.node(...args)).app.name).toBe(text)

  const command = spawn(process.execPath, args)
  const errors = command.stderr.toArray()
  command.stdout.once('data', () => command.stdout.destroy())
  expect(await once(command, 'close')).toEqual([0, null])
  expect(await errors).toEqual([])
})
