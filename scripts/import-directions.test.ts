import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { inProject } from './paths.ts'
import { readTool } from './tools.ts'

const FOLDERS: Record<string, { refused: string; allowed: string }> = {
  runtime: {
    refused: `../bridge ../bridge/index.ts ../sample-app/main.tsx ../stress/run-load.ts ../scripts/paths.ts
      ./index.ts ./index.js . ./react/use-attached.ts react react-dom/client actionscope actionscope/core`,
    allowed: './core.ts ./observer/hub.ts immer',
  },
  'runtime/stores': {
    refused: '.. ../ ../index.ts ../../runtime ./react ../../extension/panel',
    allowed: '../observer/hub.ts ../actions/react-dev-utils.ts',
  },
  'runtime/stores/react': {
    refused: '../../../bridge ../../../sample-app/main.tsx actionscope',
    allowed: 'react ../store.ts ../../react/use-attached.ts',
  },
  'runtime/observer': { refused: '../stores/store.ts .. immer', allowed: './subjects.ts' },
  bridge: {
    refused: '../runtime ../runtime/core.ts ../extension/panel ../sample-app/main.tsx react',
    allowed: './page/connect.ts',
  },
  'bridge/page': {
    refused: '../../runtime ../../runtime/stores/store.ts actionscope/core',
    allowed: '../../runtime/observer/hub.ts ../../stress/internal.ts ../protocol/records.ts ../clock.ts',
  },
  'bridge/protocol': {
    refused: '../page/feed.ts .. ../transports/window.ts ../../runtime/observer/hub.ts react',
    allowed: '../values/value.ts ./fields.ts valibot',
  },
  'bridge/transports': { refused: '../page/feed.ts ../../runtime', allowed: './transport.ts' },
  'bridge/values': { refused: '../page/feed.ts ../protocol/records.ts valibot', allowed: './value.ts' },
  stress: {
    refused: '../runtime ../bridge ../bridge/page/agent.ts ../extension/panel react',
    allowed: '../runtime/observer/subjects.ts',
  },
  'extension/panel': {
    refused: `../../runtime ../../runtime/observer/hub.ts ../../bridge ../../bridge/ ../../bridge/index.js
      ../../bridge/page/agent.ts ../../stress/run-load.ts ../../sample-app/main.tsx actionscope/devtools`,
    allowed: `../../bridge/protocol/records.ts ../../bridge/values/diff.ts ../../bridge/transports/window.ts
      ../../bridge/clock.ts ./views/stress/stress-view.tsx react`,
  },
  'extension/panel/views/actions': {
    refused: '../../../../stress/run-load.ts ../../../../bridge',
    allowed: '../stress/stress-report.tsx ../../../../bridge/values/diff.ts',
  },
  'sample-app': {
    refused: '../runtime ../runtime/index.ts ../bridge ../extension/panel ../stress/run-load.ts',
    allowed: 'actionscope actionscope/devtools actionscope/panel react',
  },
}

const imports = Object.entries(FOLDERS).flatMap(([folder, lists]) =>
  Object.entries(lists).flatMap(([verdict, list]) =>
    list.split(/\s+/).map((specifier) => ({ folder, specifier, verdict })),
  ),
)
const refusedFiles = new Set<string>()

beforeAll(() => {
  const root = mkdtempSync(join(tmpdir(), 'imports-'))
  cpSync(inProject('.oxlintrc.json'), join(root, '.oxlintrc.json'))
  imports.forEach(({ folder, specifier }, index) => {
    mkdirSync(join(root, folder), { recursive: true })
    writeFileSync(join(root, folder, `planted-${index}.ts`), `import { a } from '${specifier}'\na()\n`)
  })
  const report = JSON.parse(
    readTool('oxlint', '--config', join(root, '.oxlintrc.json'), '--format=json', root),
  )
  for (const { code, filename } of report.diagnostics)
    if (code.includes('no-restricted-imports')) refusedFiles.add(basename(filename))
  return () => rmSync(root, { recursive: true })
}, 60_000)

test.each(imports)('from $folder, an import of $specifier is $verdict', (planted) => {
  const isRefused = refusedFiles.has(`planted-${imports.indexOf(planted)}.ts`)
  expect(isRefused ? 'refused' : 'allowed').toBe(planted.verdict)
})
