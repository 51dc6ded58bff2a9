import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseSync } from 'vite'
import { expect, it } from 'vitest'
import { entries } from '../build/entries.ts'
import { inProject } from '../paths.ts'
import pinned from './public-exports.json' with { type: 'json' }

function exportsOf(file: string): { name: string; isType: boolean }[] {
  return parseSync(file, readFileSync(file, 'utf8'))
    .module.staticExports.flatMap((statement) => statement.entries)
    .flatMap(({ exportName: { name }, moduleRequest, isType }) =>
      name ? [{ name, isType }] : exportsOf(join(dirname(file), moduleRequest!.value)),
    )
}

function listOf(source: string) {
  const all = exportsOf(inProject(source))
  const names = (wanted: boolean) => all.flatMap(({ name, isType }) => (isType === wanted ? name : [])).sort()
  return { values: names(false), types: names(true) }
}

// What is released must keep working. Add a name to the list only to keep it, and never remove one.
it('exports just the pinned names from each entry', () => {
  expect(Object.fromEntries(entries.map(({ name, source }) => [name, listOf(source)]))).toEqual(pinned)
})

it('names every export in the manual, outside its examples', () => {
  const manual = readdirSync(inProject('docs'))
    .filter((page) => page.endsWith('.md') && page !== 'migrating.md')
    .map((page) => readFileSync(inProject('docs', page), 'utf8').replaceAll(/```.*?```/gs, ''))
    .join('\n')
  const names = new Set(Object.values(pinned).flatMap(({ values, types }) => [...values, ...types]))
  expect([...names].filter((name) => !new RegExp(`\`<?${name}\\b`).test(manual))).toEqual([])
})
