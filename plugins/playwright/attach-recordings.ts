import { writeFile } from 'node:fs/promises'
import { collectRecordings, EXPORT_EVENT } from '../../bridge/protocol/export-event.ts'
import { howToRead, whyNotSaved } from '../how-to-read.ts'

/** A page may hang. This is longer than it waits for source maps. */
export const ANSWER_MS = 10_000

/** What is used of Playwright's `Frame`. */
export interface Frame {
  evaluate(run: (type: string) => Promise<string[]>, type: string): Promise<string[]>
}

/** What is used of Playwright's `TestInfo`. */
export interface TestInfo {
  readonly status?: string | undefined
  readonly expectedStatus: string
  outputPath(name: string): string
  attach(name: string, content: { path?: string; body?: string; contentType?: string }): Promise<void>
}

/** If the test has failed, attaches the history of each connected app, or says why there is none. Never rejects. */
export async function attachRecordings(testInfo: TestInfo, frames: readonly Frame[]): Promise<void> {
  if (testInfo.status === testInfo.expectedStatus) return
  // Reporters print an attachment that is text.
  const say = (body: string): Promise<void> =>
    testInfo.attach('actionscope', { body, contentType: 'text/plain' }).catch(() => undefined)
  try {
    const answers = await Promise.allSettled(frames.map(ask))
    const texts = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []))
    for (const [index, text] of texts.entries()) {
      const name = index === 0 ? 'recording' : `recording-${index + 1}`
      const path = testInfo.outputPath(`${name}.actionscope.json`)
      await writeFile(path, text)
      await testInfo.attach(name, { path })
      await say(howToRead(path))
    }
    const refusal = answers.find((answer) => answer.status === 'rejected')
    if (refusal) await say(`A page gave no recording. ${String(refusal.reason).split('\n')[0]}`)
    else if (frames.length === 0) await say('No recording: the test has no open page.')
    else if (texts.length === 0)
      await say('No recording: no open page has called connectDevtools() in a development build.')
  } catch (error) {
    await say(whyNotSaved(error))
  }
}

function ask(frame: Frame): Promise<string[]> {
  let timer: NodeJS.Timeout
  return new Promise<string[]>((resolve, reject) => {
    timer = setTimeout(() => reject(`It did not answer in ${ANSWER_MS / 1000} seconds.`), ANSWER_MS)
    frame.evaluate(collectRecordings, EXPORT_EVENT).then(resolve, reject)
  }).finally(() => clearTimeout(timer))
}
