import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { inProject } from '../paths.ts'
import { withoutCodeBlocks } from './examples.ts'

const RELATIVE_LINK = /\]\((?!\w+:)([^\s)#]*)(?:#([^\s)]*))?/g

const proseOf = (page: string) => withoutCodeBlocks(readFileSync(inProject(page), 'utf8'))

/** As GitHub makes them from the headings. A heading that comes again gets a number. */
function anchorsOf(page: string): string[] {
  const names = [...proseOf(page).matchAll(/^#+ +(.+)$/gm)].map(([, heading = '']) =>
    heading
      .replaceAll(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  )
  return names.map((name, index) => {
    const repeats = names.slice(0, index).filter((earlier) => earlier === name).length
    return repeats === 0 ? name : `${name}-${repeats}`
  })
}

it('finds the file and the heading of each relative link in the README and the manual', () => {
  const manual = readdirSync(inProject('docs'), { recursive: true, encoding: 'utf8' })
  const pages = [
    'README.md',
    ...manual.filter((file) => file.endsWith('.md')).map((file) => join('docs', file)),
  ]
  const links = pages.flatMap((page) =>
    [...proseOf(page).matchAll(RELATIVE_LINK)].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  )

  expect(links.some(({ anchor }) => anchor)).toBe(true)
  expect(
    links.filter(
      ({ target, anchor }) =>
        !existsSync(inProject(target)) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([])
})
