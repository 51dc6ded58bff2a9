import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { FailureFacts } from '../../../../bridge/protocol/stress-messages.ts'
import { parseLiteral } from '../../../../bridge/values/parse-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { maskFailure } from './mask-failure.ts'
import { writeTest } from './write-test.ts'

function failureOf(text: string, payload: Value = text): FailureFacts {
  return {
    invariant: text,
    steps: [{ action: text, payload, overlaps: true, faultSeed: 3 }],
    length: 1,
    originalSteps: 1,
    isMinimal: true,
    recipe: {
      url: text,
      scenario: text,
      failOnError: true,
      faults: [{ handler: text, action: text, delay: 1 }],
      stores: [{ name: `a${text}`, value: text }, { name: text }],
    },
  }
}

/** Runs a Playwright file against stand-ins, and gives what reached them. */
async function heardFrom(source: string) {
  const heard: any = {}
  const page = {
    goto: (url: string) => (heard.url = url),
    waitForFunction() {},
    evaluate: (run: any) => run(),
  }
  const body = source.slice(source.indexOf('\ntest('))
  // oxlint-disable-next-line no-new-func, typescript/no-implied-eval -- Generated code is what is under test.
  await new Function('test', 'expect', 'actionscopeStress', `return (${body})`)(
    (title: string, run: any) => ((heard.title = title), run({ page })),
    expect,
    { replay: (replay: unknown) => ((heard.replay = replay), {}) },
  )
  return heard
}

test('the page’s text stays text in a generated test', async () => {
  const pieces = fc.constantFrom(
    '"',
    "'",
    '`',
    '${a}',
    '\\',
    '\n',
    '\r',
    '\u2028',
    '*/',
    '<img src=x onerror=a()>',
    'a',
  )
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: pieces }), async (text) => {
      expect(await heardFrom(writeTest(failureOf(text)).source!)).toEqual({
        title: text,
        url: text,
        replay: {
          scenario: text,
          failOnError: true,
          faults: [{ handler: text, action: text, delay: 1, errorRate: 0 }],
          stores: { [`a${text}`]: text },
          steps: [{ action: text, payload: text, overlaps: true, faultSeed: 3 }],
        },
      })
    }),
    { seed: 1 },
  )
})

test.each<Value>([
  { type: 'function', text: 'ƒ done()' },
  { type: 'object', name: 'Money', keys: [], items: [] },
  { type: 'number', text: 'run()' },
  { type: 'regexp', text: '/a/, run(), /b/' },
])('a payload with no true literal gets a message: %j', (payload) => {
  expect(writeTest(failureOf('a', payload))).toEqual({ disabledReason: expect.stringContaining('step 1') })
})

test('a Vitest file imports the scenario by any name, or as the default', () => {
  const importOf = (exportName: string | undefined) => {
    const failure = failureOf('a')
    const origin = { module: './it"s.ts', exportName }
    return writeTest({ ...failure, recipe: { ...failure.recipe!, origin } }).source!.split('\n')[2]
  }
  expect(importOf(undefined)).toBe('import scenario from "./it\\"s.ts"')
  expect(importOf('a } b')).toBe('import { "a } b" as scenario } from "./it\\"s.ts"')
})

test('steps that did not all reach the panel are not passed off as a test', () => {
  expect(writeTest({ ...failureOf('a'), length: 900 }).disabledReason).toContain('too many steps')
})

test('a secret is masked wherever it stands in a test, which still runs', async () => {
  const failure = failureOf('plain')
  const { masked, count } = maskFailure({
    ...failure,
    length: 3,
    steps: [
      { action: 'note', payload: 'It is hunter2-hunter2' },
      { action: 'signIn', payload: parseLiteral('{ user: "ada", password: "hunter2-hunter2" }') },
      { action: 'setPassword', payload: 'abc' },
    ],
    recipe: {
      ...failure.recipe!,
      url: '/?token=t0ken-t0ken',
      stores: [{ name: 'apiKey', value: 'k3y-k3y-k3y' }],
    },
  })
  expect(await heardFrom(writeTest(masked).source!)).toMatchObject({
    url: '/?token=(masked)',
    replay: {
      stores: { apiKey: '(masked)' },
      steps: [
        { payload: 'It is (masked)' },
        { payload: { user: 'ada', password: '(masked)' } },
        { payload: '(masked)' },
      ],
    },
  })
  expect(count).toBe(5)
})
