// What can be told from source text without a parser. Where it cannot be sure, each function gives the weaker answer.

const MAX_LINE = 300
const STRING_OR_COMMENT = /\/\/.*|\/\*.*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g
const FUNCTION_HEADS = [
  /\bfunction\*?\s+([\w$]+)/g,
  // `save = async () =>`, `save: function`, `onClick={() =>`, `save = useCallback((draft) =>` and `Cart = ({`.
  /(?<![\w$])([\w$]+)(?::|(?:: (?:[^=,;<{}()]|\{[^{}]*\})+(?:<[^=]*>)?)?\s*=)\s*\{?(?:(?:\w+\.)?(?:useCallback|memo|forwardRef)\()?(?:async\s*)?(?:function\b(?!\*?\s+[\w$])|\((?:[^()]|\([^()]*\))*\)(?::[^=]+)?\s*=>|[\w$]+\s*=>|(?=\(\{$))/g,
  // A method.
  /^\s*(?:(?:async|static|private|protected|public|get|set)\s+)*(?!(?:if|for|while|switch|catch|function|async)\b)(#?[\w$]+)(?:<[^()]*>)?\([^()]*\)(?::[^=]+)?\s*(?=\{)/g,
]

/**
 * The name of the function that a place is in, or else of the nearest named one round it. The browser's own name for it
 * counts only if the text agrees: a minifier renames functions, and V8 guesses a name for an anonymous one.
 */
export function functionAt(
  lines: readonly string[],
  line: number,
  column: number,
  browserName: string | undefined,
): string | undefined {
  // Minified text tells nothing.
  if (lines[line - 1] === undefined || column > MAX_LINE) return browserName
  const names = enclosingFunctions(lines, line, column)
  return browserName !== undefined && names.includes(browserName) ? browserName : names[0]
}

/** The named functions that a place is in, innermost first, going by the indentation. */
export function enclosingFunctions(lines: readonly string[], line: number, column: number): string[] {
  const names: string[] = []
  let limit = Infinity
  /** From the line at hand to the place, without the lines that are indented further. */
  let between = ''
  for (let index = line - 1; index >= 0 && limit > 0; index--) {
    const whole = lines[index] ?? ''
    const indent = whole.search(/\S/)
    if (indent < 0 || indent >= limit) continue
    // The head of a function with many parameters is further up, at the indentation of their closing bracket.
    limit = /^\s*[)}]/.test(whole) ? indent + 1 : indent
    const end = index === line - 1 ? Math.min(column - 1, MAX_LINE) : MAX_LINE
    const text = whole.slice(0, end).replace(STRING_OR_COMMENT, '""')
    between = `${text}\n${between}`
    const heads = FUNCTION_HEADS.flatMap((head) => [...text.matchAll(head)])
    for (const { 0: head, 1: name = '', index: start } of heads.sort((a, b) => b.index - a.index)) {
      if (!hasEnded(between.slice(start + head.length), head.endsWith('=>'))) names.push(name)
    }
  }
  return names
}

/** Whether a function ends in the text that follows its head. */
function hasEnded(text: string, isArrow: boolean): boolean {
  let depth = 0
  // A brace that is followed by `{` or `>` closes a return type, or a prop.
  for (const [token] of text.matchAll(/\}\s*[{>]|[()[\]{};,]/g)) {
    if ('([{'.includes(token)) depth++
    else if (token === ';' || token === ',') {
      if (isArrow && depth === 0) return true
    } else if (--depth < 0 || (depth === 0 && token === '}')) return true
    else if (token.endsWith('{')) depth++
  }
  return false
}

/** Where in a function a place is: in its own body, in a function inside it, or in what it gave to `setInterval`. */
export type Nesting = 'body' | 'callback' | 'interval'

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|setInterval\(|=>|\bfunction\b|[()[\]{};,]/g

/** `before` is the function's text up to the place. */
export function nestingAfter(before: string): Nesting {
  /** For each open bracket, what has begun inside it. */
  const open: Nesting[] = []
  for (const [token] of before.matchAll(TOKEN)) {
    const last = open.length - 1
    if (token === 'setInterval(') open.push('interval')
    else if ('([{'.includes(token)) open.push('body')
    else if (')]}'.includes(token)) open.pop()
    else if (last < 0 || open[last] === 'interval') continue
    else if (token === '=>' || token === 'function') open[last] = 'callback'
    else if (token === ';' || token === ',') open[last] = 'body'
  }
  return open.includes('interval') ? 'interval' : open.includes('callback') ? 'callback' : 'body'
}

/** A function that is written in a call's arguments starts at most this many lines below the call. */
const MAX_LINES_TO_ARGUMENT = 2

/**
 * Where a call is in a function that is an argument of another call, `linesBelow` that one. It needs only the
 * function's own text. Gives nothing unless that text has a call at this very column.
 */
export function nestingInArgument(text: string, linesBelow: number, column: number): Nesting | undefined {
  const lines = text.split('\n')
  // The text's first line starts at an unknown column.
  for (let index = linesBelow; index >= Math.max(1, linesBelow - MAX_LINES_TO_ARGUMENT); index--) {
    const line = lines[index] ?? ''
    const before = line.slice(0, column - 1)
    if (/^[\w$]+\(/.test(line.slice(column - 1)) && !/[\w$]$/.test(before))
      return nestingAfter([...lines.slice(0, index), before].join('\n'))
  }
  return undefined
}
