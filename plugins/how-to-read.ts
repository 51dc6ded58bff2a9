import { isAbsolute, relative, sep } from 'node:path'

/** Where the tests were started. A test may change the folder later. */
const START = process.cwd()

/** The command that reads a recording, ready to paste into a shell. */
export function howToRead(path: string): string {
  const near = relative(START, path)
  const file = (near.startsWith('..') || isAbsolute(near) ? path : near).replaceAll(sep, '/')
  const word = /^[\w./:@-]+$/.test(file) ? file : `'${file.replaceAll("'", `'\\''`)}'`
  return `npx --no -- actionscope summary ${word}`
}
