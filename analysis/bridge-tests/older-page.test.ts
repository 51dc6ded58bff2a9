import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { printLiteral } from '../../bridge/values/print-literal.ts'
import { describeAuthor } from '../answers/authors.ts'
import { whyNoPlace } from '../answers/losses.ts'
import { TestBridge } from './bridge.test-support.ts'

const RECORDED = readFileSync(
  new URL('../../bridge/protocol/fixtures/version-1.json', import.meta.url),
  'utf8',
)

test('the panel shows a page of version 1, and writes to it as a panel of version 1 did', async () => {
  const bridge = new TestBridge()
  bridge.agent.close()
  bridge.flow()
  const sent: any[] = []
  bridge.loses = (text) => sent.push(JSON.parse(text)) > 0
  const close = bridge.openPanel()
  const { toPage, toPanel } = JSON.parse(RECORDED)
  bridge.forge(JSON.stringify(toPanel[0]), 'panel')
  const { panel } = sent.at(-1)
  const hear = (message: object) => bridge.forge(JSON.stringify({ ...message, panel }), 'panel')
  const reply = toPanel.findIndex(({ kind }: any) => kind === 'reply')
  toPanel.slice(1, reply).forEach(hear)
  bridge.flow()

  expect(bridge.client.status).toBe('live')
  expect(printLiteral(bridge.dispatches[0]!.payload)).toContain('tags: new Set(["new"])')
  expect(printLiteral(bridge.valueOf('cart'))).toContain('loop: { self: <Circular> }')

  const { connection, version } = bridge.client.apps.current!
  expect(whyNoPlace(describeAuthor(bridge.dispatches[0]!), false, version)).toBe(
    'no file and line: the app uses actionscope 0.1.0, which records none',
  )
  const edit = connection.command({ name: 'edit', store: bridge.store('cart').id, path: [], value: 5 })
  toPanel.slice(reply).forEach(hear)
  await edit
  bridge.flow()
  expect(bridge.valueOf('cart')).toBe(5)
  expect(bridge.client.malformed).toBe(0)

  hear({ ...toPanel.at(-1), seq: 3, records: [] })
  close()
  // A page of any version answers `discover`. An `ack` counts for all the batches up to its number.
  const [, subscribe, , command, ack, leave] = toPage
  expect(sent.slice(1)).toMatchObject(
    [subscribe, command, { ...ack, seq: 3 }, leave].map((message) => ({ ...message, panel })),
  )
})
