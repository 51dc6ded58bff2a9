import { ActionRegister, createLogMonitor, createStore, LogLevel } from 'actionscope/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { printLiteral } from '../../bridge/values/print-literal.ts'
import { TestBridge } from '../bridge-tests/bridge.test-support.ts'
import { openRecording } from './open-recording.ts'
import { toRecording } from './save-recording.ts'

/** Records `work`, exports it with masking, and opens that again. */
async function exported(work: () => unknown) {
  const bridge = new TestBridge()
  const alive = await work()
  bridge.openPanel()
  bridge.agent.close()
  const { file, masked } = await toRecording(bridge.session, {
    mask: true,
    app: { name: 'Test', url: '' },
    exportedAt: 0,
  })
  const { session } = await openRecording(file, () => undefined)
  const valueOf = (name: string) =>
    printLiteral(session.subjects.all('store').findLast((store) => store.name === name)!.value)
  return { text: await file.text(), masked, session, valueOf, alive }
}

const dispatched = (action: string, payload: unknown) => new ActionRegister<any>().dispatch(action, payload)

test.each([
  'password',
  'PASSWORD',
  'newPassword',
  'pass_word',
  'passwd',
  'pwd',
  'accessToken',
  'refresh-token',
  'Authorization',
  'Set-Cookie',
  'apiKey',
  'X-API-KEY',
  'api key',
  'card_number',
  'cardNo',
  'ccNum',
  'CVV',
  'clientSecret',
  'private_key',
  'userPin',
])('a value under %s is masked', async (key) => {
  const { text, masked } = await exported(() =>
    dispatched('go', { [key]: 'zq1', map: new Map([[key, 'zq2']]) }),
  )
  expect(text).not.toContain('zq')
  expect(masked).toBe(2)
})

test.each<[string, string, unknown]>([
  ['a body of JSON', 'go', { body: JSON.stringify({ user: 'Ada', password: 'a "4242', pin: 4242 }) }],
  ['an address inside an address', 'go', '/login?next=/home?token=4242'],
  ['a form’s body', 'go', ['user[password]=4242', 'user%5Bpassword%5D=4242']],
  ['an address with a password', 'go', new URL('https://ada:4242@example.com/')],
  ['a header in a sentence', 'go', 'Sent Bearer ab4242 twice'],
  ['a long value in an address', 'go', `/?token=${'a'.repeat(5000)}4242`],
  ['a copy of what an address named', 'go', { copy: 'ab4242', link: '/?token=ab4242' }],
  ['an encoded copy', 'go', { password: 'p@ss 4242', links: ['/?q=p%40ss%204242', '/?q=p%40ss+4242'] }],
  ['a copy without gaps', 'go', { cardNumber: '4242 4242 4242 4242', sent: '4242424242424242' }],
  ['a copy of a number', 'go', { pin: 424242, typed: 424242 }],
  ['a card’s number', 'go', { card: { number: '4242 4242 4242 4242' } }],
  ['a field that is known by its type', 'go', { type: 'password', value: '4242' }],
  ['the fields of an action with a secret name', 'changePassword', { old: '4242', next: '4242!' }],
])('a secret is masked in %s', async (_, action, payload) => {
  const { session } = await exported(() => dispatched(action, payload))
  const shown = printLiteral((session.actions.rows[0] as any).payload)
  expect(shown).toContain('(masked)')
  expect(shown).not.toContain('4242')
})

test('what is no secret stays, and so does the absence of one', async () => {
  const payload = {
    author: 'a',
    shipping: 'b',
    passenger: 'c',
    key: 'd',
    auth: { user: 'e' },
    token: null,
    hasToken: true,
    password: '',
    number: 1_700_000_000_000,
    link: 'http://localhost:3000/@ada?token=undefined',
    body: '{"user":"Ada","token":null}',
  }
  const { session, masked } = await exported(() => dispatched('go', payload))
  expect(printLiteral((session.actions.rows[0] as any).payload)).not.toContain('masked')
  expect(masked).toBe(0)
})

test('a planted secret appears nowhere: payloads, results, stores, patches, logs, errors and addresses', async () => {
  const { text, valueOf, session } = await exported(async () => {
    const user = createStore<any>('user', { name: 'Ada', token: 'planted-1' })
    const token = createStore('apiToken', 'planted-2')
    const monitor = createLogMonitor()
    const register = new ActionRegister<any>()
    register.register('logIn', ({ password }, controller) => {
      controller.modifyPayload((payload) => ({
        ...payload,
        headers: [['Authorization', 'Bearer planted-3']],
      }))
      user.update((now) => void (now.token = 'planted-4'))
      user.update((now) => void (now.credentials = { inner: { deep: 'planted-5' } }))
      user.update((now) => void (now.credentials.inner.deep = 'planted-6'))
      token.setValue('planted-7')
      monitor.addLog({
        level: LogLevel.INFO,
        type: 'system',
        message: `Trying ${password} and planted-3`,
        details: { cookie: 'planted-8' },
      })
      return { link: new URL('https://example.com/?page=2&access_token=planted-9'), copy: password }
    })
    register.register('logIn', ({ password }) => Promise.reject(new Error(`${password} is wrong`)))
    register.register('setPassword', () => 'planted-a')
    await register.dispatchWithResult('logIn', { password: 'planted-b' })
    await register.dispatch('setPassword', 'planted-c')
    await register.dispatch('setField', { name: 'cardNumber', value: 'planted-d' })
    return [user, token, register]
  })
  expect(text).not.toContain('planted')
  expect(valueOf('user')).toBe('{ name: "Ada", token: <(masked)>, credentials: <(masked)> }')
  expect(session.logs.at(-1)!.message).toBe('Trying (masked) and (masked)')
  expect(text).toContain('page=2')
})

test('however a store changes, its masked history holds no secret and ends as its masked value', async () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<unknown>(1, null, 'password', 'other'),
      fc.array(tie('tree'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'name', 'value', 'id'), tie('tree'), { noNullPrototype: true }),
      fc.record(
        { a: tie('tree'), secret: fc.constantFrom<unknown>('zq1', ['zq2'], ['zq2', 'zq3'], null) },
        { noNullPrototype: true },
      ),
    ),
  }))
  await fc.assert(
    fc.asyncProperty(fc.array(tree, { minLength: 2, maxLength: 6 }), async (versions) => {
      const { text, valueOf } = await exported(() => {
        const changing = createStore('changing', versions[0])
        for (const version of versions) changing.setValue(version)
        return [changing, createStore('final', versions.at(-1))]
      })
      expect(text).not.toContain('zq')
      expect(valueOf('changing')).toBe(valueOf('final'))
    }),
    { seed: 11, numRuns: 100 },
  )
})
