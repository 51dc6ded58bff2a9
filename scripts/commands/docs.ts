import { existsSync } from 'node:fs'
import { readdir, readFile } from 'node:fs/promises'
import { compileExamples } from '../docs/compile-examples.ts'
import { type Example, examplesIn } from '../docs/examples.ts'
import { Failure } from '../failure.ts'
import { inProject } from '../paths.ts'

/** `npm run test:docs`: compiles the examples of the given pages, or else of README.md and docs/. */
export async function docs(pages: string[] = []): Promise<void> {
  const examples: Example[] = []
  for (const page of pages.length > 0 ? pages : await allPages()) {
    if (!existsSync(inProject(page))) throw new Failure(`There is no page "${page}".`)
    examples.push(...examplesIn(page, await readFile(inProject(page), 'utf8')))
  }
  const errors = compileExamples(examples)
  if (errors.length > 0) throw new Failure(`${errors.join('\n')}\n\nFailed: npm run test:docs`)
  console.log(`${examples.length} examples compile.`)
}

async function allPages(): Promise<string[]> {
  const files = existsSync(inProject('docs')) ? await readdir(inProject('docs'), { recursive: true }) : []
  const pages = ['README.md', ...files.map((file) => `docs/${file}`)]
  return pages.filter((page) => page.endsWith('.md') && existsSync(inProject(page)))
}
