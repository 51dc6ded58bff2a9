import { existsSync, rmSync } from 'node:fs'
import pkg from '../../package.json' with { type: 'json' }
import { Failure } from '../failure.ts'
import { inDist } from '../paths.ts'
import { readTool } from '../tools.ts'
import type { ExtensionTarget } from './extension.ts'

interface LintReport {
  errors: { code: string; message: string; description: string; file?: string }[]
}

/** Zips `dist/chrome` and `dist/firefox` into `dist/zips`, and lints Firefox's. A failure leaves no zip to upload. */
export function zipExtensions(): void {
  const clear = (): void => rmSync(inDist('zips'), { recursive: true, force: true })
  clear()
  try {
    const zips = { chrome: zip('chrome'), firefox: zip('firefox') }
    // The linter holds a manifest to Firefox's rules. The code in the two zips is built from one source.
    lint(zips.firefox)
    console.log(`web-ext lint reports no error. Wrote\n  ${zips.chrome}\n  ${zips.firefox}`)
  } catch (error) {
    clear()
    throw error
  }
}

function zip(target: ExtensionTarget): string {
  // web-ext would make these changes to the name itself.
  const name = `${pkg.name}-${pkg.version}-${target}.zip`.toLowerCase().replaceAll('+', '_')
  const output = webExt('build', inDist(target), '--artifacts-dir', inDist('zips'), '--filename', name)
  if (!existsSync(inDist('zips', name))) throw new Failure(`${output}\nFailed: web-ext build`)
  return inDist('zips', name)
}

// Warnings pass: React's own use of `innerHTML` draws some.
function lint(path: string): void {
  const { errors } = JSON.parse(webExt('lint', path, '--output', 'json')) as LintReport
  if (errors.length === 0) return
  const lines = errors.map(
    ({ file, code, message, description }) => `${file ?? path}: ${code}: ${message}\n  ${description}`,
  )
  throw new Failure(`${lines.join('\n')}\n\nFailed: web-ext lint`)
}

function webExt(command: string, source: string, ...args: string[]): string {
  // Otherwise it asks the registry for a newer version of itself.
  process.env['NO_UPDATE_NOTIFIER'] = '1'
  return readTool('web-ext', command, '--source-dir', source, '--no-config-discovery', ...args)
}
