import { formatCount } from '../../analysis/format.ts'
import { quiet, type Line } from './print.ts'

/** The lines that an answer may fill by default, besides its heading and its last words. */
export const ROOM = 52

/** The first `most` lines, and one that counts the rest. */
export function firstLines(lines: readonly Line[], most: number): Line[] {
  return lines.length <= most + 1
    ? [...lines]
    : [...lines.slice(0, most), leftOut(lines.length - most, 'more')]
}

export function leftOut(count: number, what: string, flags = '--all'): Line {
  return [quiet(`… ${formatCount(count)} ${what} left out (${flags})`)]
}
