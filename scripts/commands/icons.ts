import { readFileSync } from 'node:fs'
import { chromium } from '@playwright/test'
import manifest from '../../manifest.json' with { type: 'json' }
import { LOOPBACK_ONLY } from '../browsers/chromium.ts'
import { provideBrowser } from '../browsers/provide.ts'
import { inProject } from '../paths.ts'
import { checkOptions } from './options.ts'

/** `npm run icons`: draws each PNG that the manifest names, `name-16.png` from `name.svg`. */
export async function icons(args: string[]): Promise<void> {
  checkOptions(args)
  const browser = await chromium.launch({ executablePath: provideBrowser('chromium'), args: [LOOPBACK_ONLY] })
  const page = await browser.newPage()
  for (const [size, path] of [manifest.icons, manifest.action.default_icon].flatMap(Object.entries<string>)) {
    const drawing = readFileSync(inProject(path.replace(`-${size}.png`, '.svg')), 'utf8')
    // Chrome's store asks for 16 empty pixels on each side of its icon.
    const margin = size === '128' ? 16 : 0
    await page.setContent(`<body style="margin: ${margin}px">${drawing}`)
    await page.setViewportSize({ width: Number(size), height: Number(size) })
    await page.screenshot({ path: inProject(path), omitBackground: true })
  }
  await browser.close()
}
