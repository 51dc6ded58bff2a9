import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { newCacheFolder } from '../cache-folder.ts'
import { readTool } from '../tools.ts'
import type { Example } from './examples.ts'

/** Compiles each example as a module of its own. Returns the errors, each led by its page, line and column. */
export function compileExamples(examples: readonly Example[]): string[] {
  if (examples.length === 0) return []
  const folder = newCacheFolder('examples')
  try {
    const files = examples.map(({ extension, code }, index) => {
      const file = `example-${index}.${extension}`
      writeFileSync(join(folder, file), code)
      return file
    })
    const config = { extends: '../../tsconfig.json', compilerOptions: { moduleDetection: 'force' }, files }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
    // The list of files tells a clean run from a compiler that died without a word.
    const report = readTool('tsc', '--project', folder, '--pretty', 'false', '--listFiles')
    const errors = report.match(/^.*\berror TS\d+:.*(?:\r?\n .*)*/gm) ?? []
    return errors.map((error) => placeInPage(error, examples))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function placeInPage(error: string, examples: readonly Example[]): string {
  const [place, index, line, column] = /^.*?example-(\d+)\.tsx?\((\d+),(\d+)\)/.exec(error) ?? []
  const example = examples[Number(index)]
  if (!place || !example) return error
  return `${example.page}:${example.line + Number(line) - 1}:${column}${error.slice(place.length)}`
}
