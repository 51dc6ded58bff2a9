import { readFile } from 'node:fs/promises'
import type { AddressInfo } from 'node:net'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { addressIn } from '../live-source.ts'
import { servePanel } from '../open-server.ts'
import { quiet } from '../output/print.ts'
import type { Answer, Asked } from '../question.ts'

/** The server keeps the command running until it is stopped. */
export async function answerOpen({ source, file }: Asked): Promise<Answer> {
  // With `new URL`, the build would look for this file in the sources.
  const script = await readFile(join(fileURLToPath(import.meta.url), '../../../viewer.js'))
  const name = source === '-' ? 'standard input' : (addressIn(source)?.host ?? basename(source))
  const server = await servePanel(script, name, new Uint8Array(await file.arrayBuffer()))
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
  return {
    data: () => ({ address }),
    lines: () => [['The panel is at ', { tone: 'command', text: address }], [quiet('Press Ctrl+C to stop.')]],
  }
}
