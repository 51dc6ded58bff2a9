import { LiteralError, parseLiteral } from '../../../../bridge/values/parse-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'

/** What typed-in text stands for, or what is wrong with it. */
export function readLiteral(
  text: string,
): { value: Value; mistake?: never } | { value?: never; mistake: LiteralError } {
  try {
    return { value: parseLiteral(text) }
  } catch (error) {
    if (error instanceof LiteralError) return { mistake: error }
    throw error
  }
}
