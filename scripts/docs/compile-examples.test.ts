import { expect, it } from 'vitest'
import { compileExamples } from './compile-examples.ts'
import { examplesIn } from './examples.ts'

const PAGE = `# Title
~~~ts
import { createStore } from 'actionscope/core'
const store = createStore('count', 0)
store.setValue('one')
~~~
~~~~md
~~~ts
only quoted
~~~
~~~~
- In a list:
  ~~~tsx title="view.tsx"
  const view = <b>{store}</b>
  const first: number = [1][0]
  ~~~
~~~typescript
const view = 'a name of its own'
~~~
`.replaceAll('~', '`')

it.each(['\n', '\r\n'])('finds the TypeScript blocks of a page whose lines end in %j', (ending) => {
  expect(examplesIn('page.md', PAGE.replaceAll('\n', ending))).toMatchObject([
    { line: 3, extension: 'ts' },
    { line: 14, extension: 'tsx' },
    { line: 18, extension: 'ts' },
  ])
})

it('compiles each block alone and strictly, and names the page and line of an error', () => {
  expect(compileExamples(examplesIn('page.md', PAGE)).filter((error) => error.startsWith('page.md'))).toEqual(
    [
      expect.stringMatching(/^page\.md:5:16: .*'string'/),
      expect.stringMatching(/^page\.md:14:\d+: .*'store'/),
      expect.stringMatching(/^page\.md:15:\d+: .*undefined/),
    ],
  )
}, 60_000)
