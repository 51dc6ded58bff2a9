import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { inProject } from './paths.ts'
import { readTool } from './tools.ts'

/** Lints these files with the project's settings, and gives those that break `rule`. */
function breaking(rule: string, files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'imports-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  cpSync(inProject('.oxlintrc.json'), join(root, '.oxlintrc.json'))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
  const { diagnostics } = JSON.parse(
    readTool('oxlint', '--config', join(root, '.oxlintrc.json'), '--format=json', root),
  )
  return Object.keys(files).filter((name) =>
    diagnostics.some(({ code, filename }) => code.includes(rule) && filename.endsWith(name)),
  )
}

// That the right imports pass is shown by linting the project itself.
const WRONG_IMPORTS = {
  runtime: ['../bridge/any.ts', 'react', './index.ts'],
  'runtime/stores/react': ['../../../bridge/any.ts'],
  'runtime/observer': ['../stores/any.ts'],
  'bridge/page': ['../../runtime/stores/any.ts', '../../analysis/any.ts'],
  'bridge/protocol': ['../page/any.ts'],
  'bridge/transports': ['../page/any.ts'],
  'bridge/values': ['../protocol/any.ts'],
  stress: ['../runtime/any.ts', '../bridge/any.ts'],
  analysis: [
    'react',
    'zustand/vanilla',
    '../bridge/page/any.ts',
    '../extension/any.ts',
    '../runtime/any.ts',
    '../cli/any.ts',
  ],
  extension: ['../bridge/page/any.ts', '../runtime/any.ts'],
  cli: [
    '../plugins/vite/index.ts',
    'react',
    '../bridge/page/any.ts',
    '../bridge/index.ts',
    '../extension/any.ts',
    '../runtime/any.ts',
  ],
  'sample-app': ['../runtime/any.ts'],
}

test('lint refuses an import in the wrong direction, from each folder', () => {
  const files = Object.fromEntries(
    Object.entries(WRONG_IMPORTS).flatMap(([folder, specifiers]) =>
      specifiers.map((specifier, index) => [
        `${folder}/wrong-${index}.ts`,
        `import { a } from '${specifier}'\na()`,
      ]),
    ),
  )
  expect(breaking('no-restricted-imports', files)).toEqual(Object.keys(files))
})

test('lint refuses the DOM in the analysis, but not in the panel', () => {
  const files = { 'analysis/a.ts': 'document.close()', 'extension/a.ts': 'document.close()' }
  expect(breaking('no-restricted-globals', files)).toEqual(['analysis/a.ts'])
})

test('lint refuses files that import each other in a circle, even for types', () => {
  const files = {
    'a.ts': `import type { B } from './b.ts'\nexport type A = B[]`,
    'b.ts': `import type { A } from './a.ts'\nexport type B = { a: A }`,
    'outside.ts': `import type { A } from './a.ts'\nexport type C = A[]`,
  }
  expect(breaking('no-cycle', files)).toEqual(['a.ts', 'b.ts'])
})
