import { expect, test } from 'vitest'
import { parseStack, trimStack } from './stack-text.ts'

const brief = (text: string) =>
  parseStack(text).map(
    ({ name, url, line, column, isAsync }) => `${isAsync ? 'async ' : ''}${name} ${url} ${line} ${column}`,
  )

test('reads the frames of V8, and keeps the parentheses of an address', () => {
  const text = `Error: mail to a@b:1:2
    at Object.save [as run] (http://a/(shop)/x.js?t=1:1:2)
    at Array.forEach (<anonymous>)
    at eval (webpack-internal:///(app)/./y.tsx:3:4)
    at eval (eval at f (http://a/z.js:1:1), <anonymous>:1:1)
    at async http://a/z.js:5:6`
  expect(brief(text)).toEqual([
    'save http://a/(shop)/x.js?t=1 1 2',
    'undefined webpack-internal:///(app)/./y.tsx 3 4',
    'async undefined http://a/z.js 5 6',
  ])
})

test('reads the frames of Firefox, up to the code that set a timer', () => {
  const text = `Cart/save/<@http://a/@fs/x.js:1:2
async*load@http://a/y.js:3:4
setInterval handler*start@http://a/y.js:5:6
`
  expect(brief(text)).toEqual(['save http://a/@fs/x.js 1 2', 'async load http://a/y.js 3 4'])
})

test('two runs of one handler, and two messages of one error, have the same stack', () => {
  const text = (run: number) =>
    `Error: ${run}\n    at save (http://a/actionscope_core.js:1:2)\n    at async actionscope_k_run_${run} (http://a/x.js:3:4)`
  expect(trimStack(text(1))).toBe(trimStack(text(2)))
  expect(brief(trimStack(text(1)))).toEqual(['save http://a/actionscope_core.js 1 2'])
})
