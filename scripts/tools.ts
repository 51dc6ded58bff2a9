import { spawnSync } from 'node:child_process'
import { Failure } from './failure.ts'
import { inProject } from './paths.ts'

// Node runs each tool's script itself. The shims in node_modules/.bin would need a shell on Windows.
const SCRIPTS = {
  knip: 'knip/bin/knip.js',
  oxfmt: 'oxfmt/bin/oxfmt',
  oxlint: 'oxlint/bin/oxlint',
  playwright: '@playwright/test/cli.js',
  tsc: 'typescript/bin/tsc',
  vitest: 'vitest/vitest.mjs',
  'web-ext': 'web-ext/bin/web-ext.js',
}

type Tool = keyof typeof SCRIPTS

/** Runs a development tool in this terminal, and throws if it fails. */
export function runTool(tool: Tool, ...args: string[]): void {
  const { status } = spawnSync(process.execPath, commandLine(tool, args), { stdio: 'inherit' })
  if (status !== 0) throw failureOf(tool, args)
}

/** Runs a development tool and returns its report, which may tell of a failure. Throws if there is none. */
export function readTool(tool: Tool, ...args: string[]): string {
  const { stdout } = spawnSync(process.execPath, commandLine(tool, args), {
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  if (!stdout) throw failureOf(tool, args)
  return stdout
}

function commandLine(tool: Tool, args: string[]): string[] {
  return [inProject('node_modules', SCRIPTS[tool]), ...args]
}

function failureOf(tool: Tool, args: string[]): Failure {
  return new Failure(`Failed: npx ${[tool, ...args].join(' ')}`)
}
