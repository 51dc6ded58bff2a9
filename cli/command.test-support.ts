import { Readable } from 'node:stream'
import { TestBridge } from '../analysis/bridge-tests/bridge.test-support.ts'
import { toRecording } from '../analysis/recordings/save-recording.ts'
import { aliveSubjects, detach } from '../runtime/observer/hub.ts'
import { run } from './run.ts'
import type { Terminal } from './terminal.ts'

interface Outcome {
  code: number
  out: string
  error: string
}

/** Runs the command, with `input` as its standard input. */
export async function command(
  args: string[],
  input: string | Uint8Array = '',
  { isTTY = false, env = {} }: { isTTY?: boolean; env?: Terminal['env'] } = {},
): Promise<Outcome> {
  const outcome = { code: 0, out: '', error: '' }
  outcome.code = await run(args, {
    stdin: Readable.from([Buffer.from(input)]),
    stdout: { isTTY, write: (text) => (outcome.out += text) },
    stderr: { isTTY, write: (text) => (outcome.error += text) },
    env,
  })
  return outcome
}

/** Asks questions of one recording. */
export interface Asker {
  readonly file: string
  /** The answer, or else the error. */
  text(question: string, ...rest: string[]): Promise<string>
  json(question: string, ...rest: string[]): Promise<unknown>
}

export function askerOf(file: string): Asker {
  const text: Asker['text'] = async (question, ...rest) => {
    const { out, error } = await command([question, '-', ...rest], file)
    return out + error
  }
  return { file, text, json: async (...args) => JSON.parse(await text(...args, '--json')) as unknown }
}

/** All that a bridge has seen so far. */
export async function exported(bridge: TestBridge): Promise<Asker> {
  bridge.flow(1000)
  const options = { mask: false, app: { name: 'Test', url: 'http://test/' }, exportedAt: 0 }
  return askerOf(await (await toRecording(bridge.session, options)).file.text())
}

/** Records a real app, in a page that has nothing else. */
export async function record(app: () => unknown): Promise<Asker> {
  aliveSubjects().forEach(detach)
  const bridge = new TestBridge()
  bridge.openPanel()
  await app()
  return exported(bridge)
}
