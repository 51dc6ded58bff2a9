import { writeFile } from 'node:fs/promises'
import type { TestInfo } from '@playwright/test'

/** If the test has failed, attaches what the page recorded. The panel's Import button opens it. */
export async function attachRecording(
  testInfo: Pick<TestInfo, 'status' | 'expectedStatus' | 'outputPath' | 'attach'>,
  page: { evaluate(run: () => string | undefined): Promise<string | undefined> },
): Promise<void> {
  if (testInfo.status === testInfo.expectedStatus) return
  // The page may be closed or never have connected, which must not hide the test's own failure.
  const text = await page
    .evaluate(() => (window as { exportRecording?: () => string }).exportRecording?.())
    .catch(() => undefined)
  if (text === undefined) return
  const path = testInfo.outputPath('recording.actionscope.json')
  await writeFile(path, text)
  await testInfo.attach('recording', { path })
}
