import { readFileSync } from 'node:fs'
import { chromium } from '@playwright/test'
import manifest from '../../manifest.json' with { type: 'json' }
import { LOOPBACK_ONLY } from '../browsers/chromium.ts'
import { provideBrowser } from '../browsers/provide.ts'
import { inProject } from '../paths.ts'

/** `npm run icons`: draws each PNG that the manifest names from `icon.svg`. */
export async function icons(): Promise<void> {
  const browser = await chromium.launch({ executablePath: provideBrowser('chromium'), args: [LOOPBACK_ONLY] })
  const page = await browser.newPage()
  await page.setContent(
    `<body style="margin: 0">${readFileSync(inProject('extension/icons/icon.svg'), 'utf8')}`,
  )
  for (const [size, path] of Object.entries(manifest.icons)) {
    await page.setViewportSize({ width: Number(size), height: Number(size) })
    await page.screenshot({ path: inProject(path), omitBackground: true })
  }
  await browser.close()
}
