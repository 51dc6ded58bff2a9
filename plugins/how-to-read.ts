import { isAbsolute, relative, sep } from 'node:path'
import { commandText } from '../cli/output/command-line.ts'

/** Where the tests were started. A test may change the folder later. */
const START = process.cwd()

/** For a failed test's output: the command that reads its recording, ready to paste into a shell. */
export function howToRead(path: string): string {
  const near = relative(START, path)
  const file = (near.startsWith('..') || isAbsolute(near) ? path : near).replaceAll(sep, '/')
  return `Read the recording: ${commandText('summary', file, [])}`
}

/** What the output says instead, if there is no file to read. */
export function whyNotSaved(error: unknown): string {
  return `Actionscope could not save the recording: ${String(error)}`
}
