import { randomBytes } from 'node:crypto'
import { readdirSync } from 'node:fs'
import { Failure } from '../failure.ts'
import { inDist } from '../paths.ts'
import { bundleApp } from './bundle-app.ts'
import { overBudget } from './sizes.ts'

const BALLAST_BYTES = 200

/** Checks that the built package keeps to its size budgets, and leaves its development tools out of an app's production build. */
export async function checkPackage(): Promise<void> {
  const faults = [
    ...(await overBudget()),
    ...(await observerCode()),
    ...(await bridgeCode()),
    ...(await scenarioCode()),
    ...(await adapterCode()),
    ...testFiles(),
  ]
  if (faults.length > 0) throw new Failure(faults.join('\n'))
}

async function observerCode(): Promise<string[]> {
  const observerModules = async (mode: 'production' | 'development'): Promise<string[]> => {
    const { modules } = await bundleApp(mode, `import * as all from 'actionscope'\nconsole.log(all)`)
    return modules.filter((id) => /^actionscope\/.*(\/observer\/|-probe\.js$)/.test(id))
  }
  if ((await observerModules('development')).length === 0)
    return ['Found no observer code even in a development bundle, so this check no longer knows where it is.']
  return (await observerModules('production')).map((id) => `A production bundle holds observer code: ${id}`)
}

async function bridgeCode(): Promise<string[]> {
  const source = `import * as all from 'actionscope/devtools'\nconsole.log(all)`
  const bridgeModules = async (mode: 'production' | 'development'): Promise<string[]> =>
    (await bundleApp(mode, source)).modules.filter((id) => /\/bridge\/(?!index\.js$)/.test(id))
  if ((await bridgeModules('development')).length === 0) return ['A development bundle has lost the bridge.']
  return (await bridgeModules('production')).map((id) => `A production bundle holds the bridge: ${id}`)
}

/** The entry exports nothing, so a wrong `sideEffects` would make a bundler drop it in development too. */
async function adapterCode(): Promise<string[]> {
  const { modules } = await bundleApp('development', `import 'actionscope/auto'`)
  return modules.some((id) => id.includes('/adapters/'))
    ? []
    : ['A development bundle has lost actionscope/auto.']
}

async function scenarioCode(): Promise<string[]> {
  // Text that does not compress, so that the bundle's size shows whether the options are still in it.
  const ballast = randomBytes(BALLAST_BYTES).toString('hex')
  const source = `import { defineStressScenario } from 'actionscope/stress'
defineStressScenario('Cart', { actions: { add: () => '${ballast}' } })`
  const isKept = async (mode: 'production' | 'development'): Promise<boolean> =>
    (await bundleApp(mode, source)).gzippedBytes > BALLAST_BYTES
  if (!(await isKept('development'))) return ['A development bundle has lost a declared scenario.']
  return (await isKept('production')) ? ['A production bundle holds a declared scenario.'] : []
}

function testFiles(): string[] {
  return readdirSync(inDist('lib'), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(test|test-d|test-support)\./.test(file))
    .map((file) => `The package holds a file that is only for tests: ${file}`)
}
