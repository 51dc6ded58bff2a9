import { ActionRegister, createStore } from 'actionscope/core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { TestBridge } from '../bridge-tests/bridge.test-support.ts'
import { openRecording } from '../recordings/open-recording.ts'
import { toRecording } from '../recordings/save-recording.ts'
import type { Session } from '../session/session.ts'
import { pathHistory } from '../stores/path-history.ts'
import { StateSearch } from '../stores/state-search.ts'
import { describeDispatch, describeTurn } from './actions.ts'
import { compareMoments, markAt } from './comparison.ts'
import { resolveMention } from './mentions.ts'
import { describeProblem, evidenceOf } from './problems.ts'
import { describeWrite } from './stores.ts'

/** `pay` writes the cart and dispatches a misspelt action, and then its second handler throws. */
async function live() {
  const bridge = new TestBridge()
  const cart = createStore('cart', { total: 5, note: '' })
  const shop = new ActionRegister<any>({ name: 'Shop' })
  onTestFinished(() => shop.destroy())
  const charge = () => {
    cart.setValue({ total: 0, note: 'paid' })
    void shop.dispatch('notfiy')
  }
  shop.register('pay', charge, { id: 'charge', priority: 1 })
  shop.register('pay', () => Promise.reject(new Error('Declined')), { id: 'confirm' })
  shop.register('notify', () => cart.getValue(), { id: 'toast' })
  bridge.openPanel()
  await shop.dispatchWithResult('pay', { amount: 5 })
  bridge.flow()
  return bridge.session
}

async function recorded() {
  const options = { mask: false, app: { name: 'Test', url: 'test' }, exportedAt: 0 }
  return (await openRecording((await toRecording(await live(), options)).file, () => undefined)).session
}

/** An answer as another program would read it. It must lose nothing on the way. */
function asJson(answer: unknown) {
  const copy = JSON.parse(JSON.stringify(answer))
  expect(copy).toEqual(answer)
  return copy
}

const dispatches = ({ actions }: Session) => actions.rows.filter((row) => row.kind === 'dispatch')
const cartOf = ({ subjects }: Session) => subjects.all('store').at(-1)!

describe.each([live, recorded])('a $name session answers in plain data', (open) => {
  test('what a dispatch did', async () => {
    const [pay, nested] = dispatches(await open())
    expect(asJson(describeDispatch(pay))).toMatchObject({
      action: 'pay',
      context: 'Shop',
      verdict: { text: 'Error' },
      failures: [{ handler: 'confirm', headline: 'Error: Declined' }],
    })
    expect(asJson(describeDispatch(nested))).toMatchObject({
      parent: { handler: 'charge' },
      cause: { how: 'exact', runs: [{ kind: 'dispatch', id: pay.key, text: 'pay › charge' }] },
      whyNoHandlers: 'Shop had no handler for this action.',
    })
    expect(asJson(describeTurn(pay.turns[0], 1)).run).toMatchObject({
      effects: [{ verb: 'wrote', what: { kind: 'write', text: 'cart' } }],
      effectsLeftOut: 1,
    })
  })

  test('what went wrong', async () => {
    const session = await open()
    const [missing, error] = session.problems.all
    expect(asJson(describeProblem(session, missing))).toMatchObject({
      summary: 'notfiy has no handler in Shop. Did you mean notify?',
      suggested: { kind: 'handler', text: 'Handler toast' },
    })
    expect(asJson(evidenceOf(session, error.latest))).toMatchObject([
      { parts: [{ text: 'Action pay' }, { text: 'Handler confirm' }], error: 'Error: Declined' },
    ])
  })

  test('who changed a path, and what differs from an earlier moment', async () => {
    const session = await open()
    const cart = cartOf(session)
    const [{ path }] = asJson(new StateSearch('total').run([cart], ({ value }) => value))
    const { writes, changesOf } = pathHistory(cart.writes, path)
    expect(asJson(writes.map((write) => describeWrite(write, changesOf(write), path)))).toMatchObject([
      {
        summary: '5 → 0',
        author: expect.stringMatching(/^charge answers\.test\.ts:\d+ \(no source map\) · pay › charge$/),
        changes: [{ before: 5, after: 0 }],
      },
    ])
    expect(asJson(compareMoments(session, markAt(session, 0), undefined, 10))).toMatchObject({
      from: 'the start',
      to: 'the present',
      stores: [{ name: 'cart', before: { items: [5, ''] }, after: { items: [0, 'paid'] } }],
    })
  })
})

test('a mention still leads to its write after a reload has ended its store', async () => {
  const session = await live()
  const [write] = cartOf(session).writes
  session.restart()
  const [{ what }] = describeTurn(dispatches(session)[0].turns[0], 1).run!.effects
  expect(resolveMention(what)).toBe(write)
})
