import { printLiteral } from '../../../../bridge/values/print-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'

/** What copying a value gives: a string as it is, and anything else, folded or not, as source code. */
export function clipboardText(value: Value): string {
  return typeof value === 'string' ? value : printLiteral(value)
}
