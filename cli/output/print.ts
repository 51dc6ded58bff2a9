import { styleText } from 'node:util'
import type { Verdict } from '../../analysis/answers/verdicts.ts'
import { escapeInvisible } from '../../bridge/values/preview.ts'

// All that an answer or an error says goes through this file, which is why a recording's text cannot steer the terminal.

const STYLES = {
  good: 'green',
  warn: 'yellow',
  bad: 'red',
  busy: 'cyan',
  quiet: 'dim',
  title: 'bold',
  command: 'cyan',
} as const

type Piece = string | { readonly tone: Verdict['tone'] | 'title' | 'command'; readonly text: string }

/** Its pieces are printed with nothing between them. */
export type Line = readonly Piece[]

/** A recording's names and messages can be of any length. */
const LONGEST_PIECE = 1000

export function printLines(
  lines: readonly Line[],
  options: { hasColour: boolean; isWhole: boolean },
): string {
  const print = (piece: Piece): string => {
    const { tone, text } = typeof piece === 'string' ? { tone: undefined, text: piece } : piece
    const isCut = text.length > LONGEST_PIECE && !options.isWhole && tone !== 'command'
    const safe = escapeInvisible(
      isCut ? `${text.slice(0, LONGEST_PIECE / 2)}…${text.slice(-LONGEST_PIECE / 4)}` : text,
    )
    return tone && safe && options.hasColour ? styleText(STYLES[tone], safe, { validateStream: false }) : safe
  }
  return lines.map((line) => `${line.map(print).join('').trimEnd()}\n`).join('')
}

/** `JSON.stringify` alone would let through the 8-bit controls and the direction marks. */
export function printJson(data: object): string {
  const escape = (character: string): string =>
    character.replaceAll(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return `${escapeInvisible(JSON.stringify(data), escape)}\n`
}

export function title(text: string): Piece {
  return { tone: 'title', text }
}

export function quiet(text: string): Piece {
  return { tone: 'quiet', text }
}

export function indent(lines: readonly Line[]): Line[] {
  return lines.map((line) => ['  ', ...line])
}

/** A line with two spaces between the parts that are there. */
export function spaced(...parts: (Piece | false | undefined)[]): Line {
  return parts.flatMap((part) => (part ? ['  ', part] : [])).slice(1)
}
