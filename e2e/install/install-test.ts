// oxlint-disable no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { mergeTests } from '@playwright/test'
import manifest from '../../package.json' with { type: 'json' }
import { inProject } from '../../scripts/paths.ts'
import { test as devtoolsTest } from '../support/devtools-test.ts'
import { test as inPageTest } from '../support/in-page-test.ts'
import { ScratchFolder } from './scratch-folder.ts'

export { expect } from '@playwright/test'

/** The two ways to get the package. Both hold the working tree, committed or not. */
interface Release {
  tarball: string
  gitUrl: string
}

interface WorkerFixtures {
  temp: string
  release: Release
  /** An app that has installed the tarball and nothing else. Tests share it. */
  bareApp: ScratchFolder
}

interface Fixtures {
  /** Copies a folder of `apps/` out of the project, and installs `packages` in it. */
  createApp: (name: string, packages: string[]) => Promise<ScratchFolder>
  /** The errors and warnings of `page`, so far. */
  complaints: string[]
}

/** A `test` with a `driver`, a `page`, and the package as a stranger gets it. */
export const test = mergeTests(devtoolsTest, inPageTest).extend<Fixtures, WorkerFixtures>({
  temp: [
    async ({}, provide) => {
      const temp = realpathSync(mkdtempSync(join(tmpdir(), 'actionscope-install-')))
      await provide(temp)
      rmSync(temp, { recursive: true })
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  release: [
    async ({ temp }, provide) => provide(await releaseWorkingTree(temp)),
    { scope: 'worker', timeout: 120_000 },
  ],

  bareApp: [
    async ({ temp, release }, provide) => provide(await install(temp, 'node', [release.tarball])),
    { scope: 'worker', timeout: 120_000 },
  ],

  async createApp({ temp }, provide) {
    const apps: ScratchFolder[] = []
    await provide(async (name, packages) => {
      const app = await install(temp, name, packages)
      apps.push(app)
      return app
    })
    await Promise.all(apps.map((app) => app.stopServers()))
  },

  async complaints({ page }, provide) {
    const complaints: string[] = []
    page.on('pageerror', (error) => complaints.push(error.message))
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) complaints.push(message.text())
    })
    await provide(complaints)
  },
})

async function install(temp: string, name: string, packages: string[]): Promise<ScratchFolder> {
  const app = new ScratchFolder(mkdtempSync(join(temp, `${name}-`)))
  cpSync(inProject('e2e/install/apps', name), app.root, { recursive: true })
  writeFileSync(app.path('package.json'), JSON.stringify({ name: 'app', private: true, type: 'module' }))
  await app.npm('install', '--prefer-offline', '--no-audit', '--no-fund', ...packages)
  return app
}

async function releaseWorkingTree(temp: string): Promise<Release> {
  const clone = new ScratchFolder(join(temp, 'actionscope'))
  const git = (...args: string[]): Promise<string> => clone.run('git', ...args)
  const config = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgSign=false']
  await git('init')
  await git(`--work-tree=${inProject()}`, 'add', '--all')
  await git(...config.flatMap((setting) => ['-c', setting]), 'commit', '--quiet', '--message=Working tree')
  await git('checkout', '--', '.')
  symlinkSync(inProject('node_modules'), clone.path('node_modules'), 'junction')
  await clone.npm('pack', '--silent')
  return {
    tarball: clone.path(`${manifest.name}-${manifest.version}.tgz`),
    gitUrl: `git+${pathToFileURL(clone.root).href}`,
  }
}
