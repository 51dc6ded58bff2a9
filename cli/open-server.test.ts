import type { AddressInfo } from 'node:net'
import { JSDOM } from 'jsdom'
import { expect, onTestFinished, test } from 'vitest'
import { expectGuarded, send } from '../plugins/loopback.test-support.ts'
import { servePanel } from './open-server.ts'

async function serve(name: string) {
  const server = await servePanel(Buffer.from('the panel'), name, Buffer.from('the recording'))
  onTestFinished(() => void server.close())
  const { address, port } = server.address() as AddressInfo
  return { server, origin: `http://${address}:${port}` }
}

test('it serves its three files on loopback, to this machine’s user and its own page alone', async () => {
  const { server, origin } = await serve('run.json')
  expect(origin).toMatch('http://127.0.0.1:')
  for (const path of ['/', '/viewer.js', '/recording']) await expectGuarded(server, origin + path)
  const ownPage = { origin, 'sec-fetch-site': 'same-origin' }
  expect(await send(`${origin}/viewer.js`, ownPage)).toEqual([200, 'the panel'])
  expect(await send(`${origin}/recording`, ownPage)).toEqual([200, 'the recording'])
  expect(await send(`${origin}/package.json`)).toEqual([404, expect.any(String)])
})

test('the name of the file stays text', async () => {
  const name = '</title><b>&amp;é.json'
  const [, html] = await send((await serve(name)).origin)
  expect(new JSDOM(html).window.document.title).toBe(name)
})
