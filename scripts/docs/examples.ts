/** A TypeScript code block of a Markdown page. */
export interface Example {
  readonly page: string
  /** The page's line that holds the first line of code, counting from 1. */
  readonly line: number
  readonly extension: 'ts' | 'tsx'
  readonly code: string
}

// Blocks of every language are matched, so that a fence quoted inside another block is not taken for one.
const FENCED_BLOCK = /^[ \t]*(`{3,}|~{3,})[ \t]*(\w*)[^\n`]*\n([^]*?)(?:^[ \t]*\1[`~]*[ \t]*$|(?![^]))/gm

/** The `ts`, `typescript` and `tsx` blocks of a page. */
export function examplesIn(page: string, markdown: string): Example[] {
  return [...markdown.matchAll(FENCED_BLOCK)].flatMap(({ 2: language = '', 3: code = '', index }) => {
    if (!['ts', 'typescript', 'tsx'].includes(language)) return []
    const line = markdown.slice(0, index).split('\n').length + 1
    return { page, line, extension: language === 'tsx' ? 'tsx' : 'ts', code }
  })
}

/** A page without its code blocks, in which a `#` starts no heading and brackets make no link. */
export function withoutCodeBlocks(markdown: string): string {
  return markdown.replaceAll(FENCED_BLOCK, '')
}
