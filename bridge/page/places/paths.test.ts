import { expect, test } from 'vitest'
import { dependencyName, toOriginalFile } from './paths.ts'

test.each([
  ['Vite’s dev server', 'Cart.tsx', 'http://a/shop/src/Cart.tsx?t=1', ''],
  ['a build', '../../src/Cart.tsx', 'http://a/shop/assets/index.js.map', ''],
  ['webpack', 'webpack://@shop/app/./src/Cart.tsx?4f2a', 'http://a/main.js.map', ''],
  ['Turbopack', 'turbopack:///[project]/src/Cart.tsx', 'http://a/chunk.js.map', ''],
  ['Next.js', 'file:///home/me/src/shop/src/Cart.tsx', 'http://a/chunk.js.map', '"[project]/src/Cart.tsx"'],
  ['Windows', 'C:\\shop\\src\\Cart.tsx', 'webpack-internal:///(app)/./src/Cart.tsx', ''],
  ['a folder outside the root', 'Cart.tsx', 'http://a/shop/@fs/home/me/ui/src/Cart.tsx', ''],
])('a source of %s becomes a path in the project', (_, source, mapUrl, code) => {
  expect(toOriginalFile(source, mapUrl, '/shop/', code).file).toBe('src/Cart.tsx')
})

test('an app’s folder is not taken for Actionscope’s folder of the same name', () => {
  expect(dependencyName('/lib/runtime/store.ts', '/lib/')).toBe('actionscope/runtime/store.ts')
  expect(dependencyName('/app/runtime/store.ts', '/lib/')).toBeUndefined()
  expect(dependencyName('/home/me/node_modules/react/index.js', undefined)).toBe(
    'node_modules/react/index.js',
  )
})
