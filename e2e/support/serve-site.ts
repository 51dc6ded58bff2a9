import { existsSync } from 'node:fs'
import { preview } from 'vite'
import { inDist } from '../../scripts/paths.ts'

/** Serves the test site on a free loopback port for the whole run. Workers inherit its address. */
export default async function serveSite(): Promise<() => Promise<void>> {
  const outDir = inDist('test-site')
  if (!existsSync(outDir)) throw new Error(`${outDir} is not built. Run the tests with "npm run e2e".`)
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  })
  process.env['ACTIONSCOPE_SITE'] = server.resolvedUrls?.local[0]
  return () => server.close()
}

/** The full address of a path on the test site. */
export function siteAddress(path: string): string {
  return new URL(path, process.env['ACTIONSCOPE_SITE']).href
}

/** The same path on the test site under another name, which makes it another origin. */
export function elsewhere(path: string): string {
  return siteAddress(path).replace('127.0.0.1', 'localhost')
}
