import { expect, test } from 'vitest'
import { enclosingFunctions, nestingAfter } from './source-text.ts'

test.each([
  ['function Cart({\n  a,\n}: Props) {\n  useEffect(() => {\n    if (a) {\n      HERE', ['Cart']],
  [
    'const Cart = () => {\n  function other() {\n  }\n  const save = useCallback(async (a: A) => {\n    HERE',
    ['save', 'Cart'],
  ],
  ['class Cart {\n  async save(a: A): Promise<void> {\n    const b = a.map((c) => HERE', ['save']],
  ['<button onClick={() => HERE', ['onClick']],
  ['setInterval(() => HERE', []],
])('names the functions round a place in %j', (text, names) => {
  const lines = text.split('\n')
  expect(enclosingFunctions(lines, lines.length, lines.at(-1)!.indexOf('HERE') + 1)).toEqual(names)
})

test.each([
  ['async () => { await a.then(() => b); if (c) { ', 'body'],
  ['async function save() { const a = () => "{"; await a(); // =>\n', 'body'],
  ['async () => { await new Promise((done) => setTimeout(() => { a(); ', 'callback'],
  ['() => { setInterval(function () { a(); ', 'interval'],
])('the end of %j is in its %s', (text, nesting) => {
  expect(nestingAfter(text)).toBe(nesting)
})
