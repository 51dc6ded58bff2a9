import { expect, test } from 'vitest'
import { enclosingFunctions, functionAt, nestingAfter, nestingInArgument } from './source-text.ts'

test.each([
  ['function Cart({\n  a,\n}: Props) {\n  useEffect(() => {\n    if (a) {\n      HERE', ['Cart']],
  [
    'const Cart = () => {\n  function other() {\n  }\n  const save = useCallback(async (a: A) => {\n    HERE',
    ['save', 'Cart'],
  ],
  ['class Cart {\n  async save(a: A): Promise<void> {\n    const b = a.map((c) => HERE', ['save']],
  ['<button onClick={() => HERE', ['onClick']],
  ['<form style={{ display: "inline" }} onSubmit={(event) => HERE', ['onSubmit']],
  ['<a title={name(isNew ? a : b)} onClick={() => HERE', ['onClick']],
  ['const save: Handler & { id: string } = () => HERE', ['save']],
  ['setInterval(() => HERE', []],
  ['on({ id: "add", run: () => HERE', ['run']],
  ['<input onBlur={() => a()} onChange={() => HERE', ['onChange']],
  ['load({ onDone: () => a(1, 2), onError: () => HERE', ['onError']],
  ['watch({ select: (s) => s.a }, () => {\n  HERE', []],
  ['load().then(function done() {\n  a()\n}, () => {\n  HERE', []],
  ['const Cart = ({ a }: { onSave: () => void }) => {\n  HERE', ['Cart']],
  ['const Cart = ({\n  a,\n}: Props) => {\n  HERE', ['Cart']],
  ['const save: Handler<A, B> = () => {\n  HERE', ['save']],
  ['function totals(): Map<A, { b: B }> {\n  HERE', ['totals']],
  ['const run = isOn ? start : () => HERE', []],
  ['log("the function failed", HERE', []],
  ['function save() { const undo = () => HERE', ['undo', 'save']],
])('names the functions round a place in %j', (text, names) => {
  const lines = text.split('\n')
  expect(enclosingFunctions(lines, lines.length, lines.at(-1)!.indexOf('HERE') + 1)).toEqual(names)
})

test('a name that the browser guessed gives way to the text, unless that is minified', () => {
  const lines = [
    'function useCart() {',
    '  on("add", () => {',
    '    write()',
    '  }, { id: "add-line" })',
    '}',
  ]
  expect(functionAt(lines, 3, 5, 'id')).toBe('useCart')
  expect(functionAt([`function a(){}${';'.repeat(400)}function b(){write()}`], 1, 428, 'b')).toBe('b')
})

test.each([
  ['async () => { await a.then(() => b); if (c) { ', 'body'],
  ['async function save() { const a = () => "{"; await a(); // =>\n', 'body'],
  ['async () => { await new Promise((done) => setTimeout(() => { a(); ', 'callback'],
  ['() => { setInterval(function () { a(); ', 'interval'],
])('the end of %j is in its %s', (text, nesting) => {
  expect(nestingAfter(text)).toBe(nesting)
})

test('finds a call in a handler from the line of its registration, and none of the next handler', () => {
  const handler =
    'async () => {\n  await load()\n  cart.update(add)\n  setTimeout(() => {\n    save()\n  })\n}'
  for (const linesToHandler of [0, 1, 2]) {
    expect(nestingInArgument(handler, linesToHandler + 2, 8)).toBe('body')
    expect(nestingInArgument(handler, linesToHandler + 4, 5)).toBe('callback')
  }
  expect(nestingInArgument(handler, 2, 10)).toBeUndefined()
  expect(nestingInArgument(handler, 8, 8)).toBeUndefined()
  expect(nestingInArgument(handler, -2, 8)).toBeUndefined()
})
