import { escapeInvisible } from '../../bridge/values/preview.ts'
import type { Line } from './print.ts'

/** The package is not on npm, and with `--no` npx never fetches another of its name. */
export const COMMAND = 'npx --no -- actionscope'

/** A command that can be pasted into a POSIX shell. */
export function commandLine(question: string, source: string, rest: readonly string[]): Line {
  return [{ tone: 'command', text: commandText(question, source, rest) }]
}

/** The same, as plain text. */
export function commandText(question: string, source: string, rest: readonly string[]): string {
  const words = [question, /^-./.test(source) ? `./${source}` : source, ...rest]
  return `${COMMAND} ${words.map(quote).join(' ')}`
}

function quote(word: string): string {
  if (/^[\w./:@,+-][\w./:@,+=-]*$/.test(word)) return word
  if (escapeInvisible(word) === word) return `'${word.replaceAll("'", String.raw`'\''`)}'`
  const asBytes = (character: string): string =>
    Buffer.from(character)
      .toString('hex')
      .replaceAll(/../g, String.raw`\x$&`)
  return `$'${escapeInvisible(word.replaceAll(/['\\]/g, String.raw`\$&`), asBytes)}'`
}
