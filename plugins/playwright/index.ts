import { ANSWER_MS, attachRecordings, type Frame, type TestInfo } from './attach-recordings.ts'

/** What is used of Playwright's `BrowserContext`. */
interface Context {
  pages(): { frames(): Frame[] }[]
}

/**
 * Playwright fixtures that keep a recording of each test that fails, from every open page and frame that has connected.
 *
 * @example
 * export const test = base.extend(recordFailures)
 */
export const recordFailures: { context: [typeof provideContext, { scope: 'test'; timeout: number }] } = {
  // With a timeout of its own, it takes none of the test's time.
  context: [provideContext, { scope: 'test', timeout: ANSWER_MS * 3 }],
}

async function provideContext<Own extends Context>(
  { context }: { context: Own },
  provide: (context: Own) => Promise<void>,
  testInfo: TestInfo,
): Promise<void> {
  await provide(context)
  await attachRecordings(
    testInfo,
    context.pages().flatMap((page) => page.frames()),
  )
}
