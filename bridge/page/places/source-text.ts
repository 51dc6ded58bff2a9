// What can be told from source text without a parser. Where it cannot be sure, each function gives the weaker answer.

const MAX_LINE = 300
const FUNCTION_HEADS = [
  /\bfunction\*?\s+([\w$]+)/,
  // `save = async () =>`, `save: function`, `onClick={() =>` and `save = useCallback((draft) =>`.
  /([\w$]+)(?:: [^=]+)?\s*[=:]\s*\{?(?:(?:\w+\.)?(?:useCallback|memo|forwardRef)\()?(?:async\s*)?(?:function\b|\([^()]*\)(?::[^=]+)?\s*=>|[\w$]+\s*=>)/,
  // A method.
  /^\s*(?:(?:async|static|private|protected|public)\s+)*(?!(?:if|for|while|switch|catch|function)\b)(#?[\w$]+)\([^()]*\)(?::[^=]+)?\s*\{/,
]

/** The named functions that a place is in, innermost first, going by the indentation. A minifier renames them. */
export function enclosingFunctions(lines: readonly string[], line: number, column: number): string[] {
  const names: string[] = []
  let limit = Infinity
  for (let index = line - 1; index >= 0 && limit > 0; index--) {
    const isFirst = index === line - 1
    const whole = lines[index] ?? ''
    const indent = whole.search(/\S/)
    if (indent < 0 || indent >= limit) continue
    // The head of a function with many parameters is further up, at the indentation of their closing bracket.
    limit = /^\s*[)}]/.test(whole) ? indent + 1 : indent
    const text = whole.slice(0, isFirst ? Math.min(column - 1, MAX_LINE) : MAX_LINE)
    const name = FUNCTION_HEADS.map((head) => head.exec(text)?.[1]).find(Boolean)
    if (name) names.push(name)
  }
  return names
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
