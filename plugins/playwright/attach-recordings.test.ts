import { expect, onTestFinished, test, vi } from 'vitest'
import { ANSWER_MS, attachRecordings } from './attach-recordings.ts'

async function attachedFor(evaluate: () => Promise<string[]>) {
  const attach = vi.fn(async (_name: string, _content: any) => {})
  const outputPath = () => '/no/such/folder/recording.json'
  await attachRecordings({ status: 'failed', expectedStatus: 'passed', outputPath, attach }, [{ evaluate }])
  return attach.mock.calls.map(([, { body }]) => body)
}

test('a page that hangs is given up, and the output says so', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const attached = attachedFor(() => new Promise(() => {}))
  await vi.advanceTimersByTimeAsync(ANSWER_MS)
  expect(await attached).toEqual(['A page gave no recording. It did not answer in 10 seconds.'])
})

test('a file that cannot be written adds no error to the test', async () => {
  expect(await attachedFor(async () => ['{}'])).toEqual([expect.stringMatching(/could not save.*ENOENT/)])
})
