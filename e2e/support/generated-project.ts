import { execFile } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { preview } from 'vite'
import { LOOPBACK_ONLY } from '../../scripts/browsers/chromium.ts'
import { requireBrowser } from '../../scripts/browsers/provide.ts'
import { newCacheFolder } from '../../scripts/cache-folder.ts'
import { inDist, inProject } from '../../scripts/paths.ts'

const RUNNERS = {
  playwright: ['@playwright/test/cli.js', 'test'],
  vitest: ['vitest/vitest.mjs', 'run'],
} as const

/** A user's project, to paste a generated test into: a copy of the sample app, as sources and as a served site. */
export class GeneratedProject {
  readonly root: string
  #stopServing: (() => Promise<void>) | undefined

  constructor() {
    this.root = newCacheFolder('generated')
    cpSync(inProject('sample-app'), join(this.root, 'src'), { recursive: true })
    cpSync(inDist('test-site'), join(this.root, 'site'), { recursive: true })
    cpSync(inDist('lib'), join(this.root, 'node_modules/actionscope/dist/lib'), { recursive: true })
    cpSync(inProject('package.json'), join(this.root, 'node_modules/actionscope/package.json'))
    const launchOptions = { executablePath: requireBrowser('chromium'), args: [LOOPBACK_ONLY] }
    this.write('package.json', '{ "type": "module" }')
    this.write('vitest.config.js', 'export default {}')
    this.write('playwright.config.js', `export default ${JSON.stringify({ use: { launchOptions } })}`)
  }

  /** Serves the site on a free loopback port, and gives its address. */
  async serve(): Promise<string> {
    const server = await preview({
      configFile: false,
      appType: 'mpa',
      build: { outDir: join(this.root, 'site') },
      preview: { host: '127.0.0.1', port: 0 },
    })
    this.#stopServing = () => server.close()
    return server.resolvedUrls?.local[0] ?? ''
  }

  read(file: string): string {
    return readFileSync(join(this.root, file), 'utf8')
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.root, file), text)
  }

  run(runner: keyof typeof RUNNERS): Promise<{ hasPassed: boolean; output: string }> {
    const [script, command] = RUNNERS[runner]
    // The inner Playwright must not take itself for a worker of the outer one.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(PW|PLAYWRIGHT|TEST)_|^FORCE_COLOR$/.test(name),
    )
    const options = {
      cwd: this.root,
      env: { ...Object.fromEntries(inherited), NODE_ENV: 'test', NO_COLOR: '1' },
    }
    return new Promise((resolve) =>
      execFile(
        process.execPath,
        [inProject('node_modules', script), command],
        options,
        (error, stdout, stderr) => resolve({ hasPassed: !error, output: stdout + stderr }),
      ),
    )
  }

  async remove(): Promise<void> {
    await this.#stopServing?.()
    rmSync(this.root, { recursive: true })
  }
}
