import { isAbsolute, relative, sep } from 'node:path'
import { commandText } from '../cli/output/command-line.ts'

/** Where the tests were started. A test may change the folder later. */
const START = process.cwd()

/** The command that reads a recording, ready to paste into a shell. */
export function howToRead(path: string): string {
  const near = relative(START, path)
  const file = (near.startsWith('..') || isAbsolute(near) ? path : near).replaceAll(sep, '/')
  return commandText('summary', file, [])
}
