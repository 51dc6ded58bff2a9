import { expect, test } from 'vitest'
import { inProject } from '../paths.ts'
import { bundle } from './bundle.ts'

// A bundler drops a call that it takes to have no effect, so a check that works in the source may be lost.
test('a bundled store still refuses a draft inside a class instance', async () => {
  let code = ''
  await bundle('development', {
    plugins: [{ name: 'read', generateBundle: (_, files: any) => void (code = files['core.js'].code) }],
    build: {
      write: false,
      lib: { entry: inProject('runtime/core.ts'), formats: ['es'], fileName: () => 'core.js' },
    },
  })
  const { createStore } = await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)
  class Box {
    item: unknown
  }
  const store = createStore('boxes', { list: [{}] })
  const keepDraft = (draft: any) => void (draft.box = Object.assign(new Box(), { item: draft.list[0] }))

  expect(() => store.update(keepDraft)).toThrow('Store "boxes": the new value holds a draft')
})
