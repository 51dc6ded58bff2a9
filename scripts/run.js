// Runs scripts/commands/<name>.ts. This file alone is JavaScript: it must work before anything is installed,
// and Node 20 cannot run TypeScript.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

// npm runs `prepare` to install this package into an app from git, which needs a build. It also runs it after each
// install in this folder, such as the one below. The tarball is built already, and npm would warn of the script
// there, so `prepack` takes it out of package.json and `postpack` puts it back.
const { npm_lifecycle_event: event, npm_config_local_prefix: npmProject } = process.env
if (event === 'prepare' && npmProject && realpathSync(npmProject) === realpathSync('.')) process.exit(0)

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */
/** @type {(text: string) => { packages: Packages }} */
const parseLockfile = JSON.parse
/** @type {(file: string) => Packages} */
const packagesIn = (file) => (existsSync(file) ? parseLockfile(readFileSync(file, 'utf8')).packages : {})

// npm writes this record last in every install.
const record = 'node_modules/.package-lock.json'
const installed = packagesIn(record)
const stale = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
)

if (stale) {
  console.log('Installing dependencies…')
  // It would inherit the flag of an `npm pack --dry-run`.
  const flags = '--include=dev --no-dry-run --no-audit --no-fund'
  const install = `npm ${existsSync(record) ? 'install --no-save' : 'ci'} ${flags}`
  // On Windows npm is a batch file, which only a shell can start.
  if (spawnSync(install, { shell: true, stdio: 'inherit' }).status !== 0) process.exit(1)
}

const [name = '', ...args] = process.argv.slice(2)
const { runnerImport } = await import('vite')
/** @type {{ module: typeof import('./commands/index.ts') }} */
const { module } = await runnerImport('./scripts/commands/index.ts')
// Vite has just set this for its own use, and every tool that we start would inherit it.
delete process.env.NODE_ENV
await module.runCommand(name, args)
