import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { SourceMap } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { inProject } from '../../scripts/paths.ts'
import { expect, test } from './install-test.ts'

const LIB = 'node_modules/actionscope/dist/lib'
const read = (...path: string[]) => readFileSync(join(...path), 'utf8')

test('publint and attw find nothing wrong with the tarball', async ({ release, bareApp: app }) => {
  const publint = inProject('node_modules/publint/src/cli.js')
  expect(await app.node(publint, release.tarball, '--strict')).toContain('All good!')
  const attw = inProject('node_modules/@arethetypeswrong/cli/dist/index.js')
  const report = await app.node(attw, release.tarball)
  // It also exits well for a package that has no types at all.
  expect(report).toContain('"actionscope/core"')
})

test('the tarball has no script for npm to warn of, and packing leaves the project as it was', ({
  release,
  bareApp,
}) => {
  const { scripts } = JSON.parse(read(bareApp.path('node_modules/actionscope/package.json')))
  expect(Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name))).toEqual([])
  expect(read(dirname(release.tarball), 'package.json')).toBe(read(inProject('package.json')))
})

test('each link in the packed README and manual leads to a packed file', ({ bareApp }) => {
  const root = bareApp.path('node_modules/actionscope')
  const pages = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /^(README|docs.+)\.md$/.test(file),
  )
  const targets = pages.flatMap((page) =>
    [...read(root, page).matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(([, link]) => join(dirname(page), link!)),
  )
  expect(targets).toContain(join('docs', 'installing.md'))
  expect(targets.filter((target) => !existsSync(join(root, target)))).toEqual([])
})

test('each source map holds its sources, and leads to the right line', ({ bareApp }) => {
  const lib = bareApp.path(LIB)
  const scripts = readdirSync(lib, { recursive: true, encoding: 'utf8' }).filter(
    (file) => file.endsWith('.js') && !file.startsWith('cjs'),
  )

  // These two hold nothing but imports and exports.
  const unmapped = scripts.filter((file) => !existsSync(join(lib, `${file}.map`)))
  expect(unmapped).toEqual([join('runtime', 'core.js'), join('runtime', 'index.js')])
  for (const file of scripts.filter((script) => !unmapped.includes(script))) {
    expect(read(lib, file).endsWith(`//# sourceMappingURL=${basename(file)}.map`), file).toBe(true)
    const { sources, sourcesContent } = JSON.parse(read(lib, `${file}.map`))
    expect(sourcesContent.filter(Boolean), file).toHaveLength(sources.length)
  }

  // The build puts a line in front of this module.
  const file = 'runtime/log/react/log-monitor-provider.js'
  const lines = read(lib, file).split('\n')
  const map = JSON.parse(read(lib, `${file}.map`))
  const origin = new SourceMap(map).findEntry(
    lines.findIndex((line) => line.startsWith('function useLogs(')),
    0,
  )
  expect(map.sourcesContent[0].split('\n')['originalLine' in origin ? origin.originalLine : -1]).toContain(
    'function useLogs(',
  )
})

test('each library that is bundled comes with its licence', ({ bareApp }) => {
  const lib = bareApp.path(LIB)

  for (const [bundle, licenses] of [
    ['extension/panel/in-page/mount-in-page.js', 'licenses/panel.md'],
    ['standalone.js', 'licenses/standalone.md'],
    ['viewer.js', 'licenses/viewer.md'],
  ] as const) {
    const sources: string[] = JSON.parse(read(lib, `${bundle}.map`)).sources
    const bundled = new Set(
      sources.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
    )
    const sections = read(lib, licenses).split(/^## /m)
    const licensed = sections.filter((text) => text.includes('Copyright')).map((text) => text.split(' ')[0])
    expect(bundled).toContain('valibot')
    expect(licensed).toEqual(expect.arrayContaining([...bundled]))
  }
})
