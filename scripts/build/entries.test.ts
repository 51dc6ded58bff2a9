import { expect, test } from 'vitest'
import pkg from '../../package.json' with { type: 'json' }
import declarations from '../../tsconfig.lib.json' with { type: 'json' }
import { entries } from './entries.ts'

test('the package exports each entry where the build writes it, and no other', () => {
  const built = entries.map(({ name, output }) => [
    name.replace(pkg.name, '.'),
    { types: `./dist/lib/${output}.d.ts`, default: `./dist/lib/${output}.js` },
  ])
  expect(pkg.exports).toEqual({ ...Object.fromEntries(built), './package.json': './package.json' })
})

test('each entry gets declarations', () => {
  expect(declarations.files).toEqual(entries.map(({ source }) => source))
})
