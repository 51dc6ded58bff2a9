import { readFileSync } from 'node:fs'
import type { ScratchFolder } from './scratch-folder.ts'

/** The text of each recording that a test runner's output gives the command for. */
export function recordingsIn(output: string, app: ScratchFolder): string[] {
  const files = new Set(output.match(/(?<=npx --no -- actionscope summary )\S+/g))
  return Array.from(files, (file) => readFileSync(app.path(file), 'utf8'))
}

/** The payloads of a recording's dispatches. */
export function payloadsOf(recording: string): unknown[] {
  const { entries } = JSON.parse(recording) as { entries: { kind: string; payload?: unknown }[] }
  return entries.filter(({ kind }) => kind === 'dispatch').map(({ payload }) => payload)
}
