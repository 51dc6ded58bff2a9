import { expect, test } from 'vitest'
import pkg from '../../package.json' with { type: 'json' }
import declarations from '../../tsconfig.lib.json' with { type: 'json' }
import { entries } from './entries.ts'

test('the package exports each entry where the build writes it, and no other', () => {
  const built = entries.map(({ name, output }) => {
    const [es, cjs] = [`./dist/lib/${output}`, `./dist/lib/cjs/${output}`]
    const conditions = {
      types: { import: `${es}.d.ts`, default: `${cjs}.d.ts` },
      'module-sync': `${es}.js`,
      module: `${es}.js`,
      require: `${cjs}.js`,
      default: `${es}.js`,
    }
    return [name.replace(pkg.name, '.'), conditions]
  })
  const expected = { ...Object.fromEntries(built), './package.json': './package.json' }
  // As text, because the first condition that matches wins.
  expect(JSON.stringify(pkg.exports, null, 1)).toBe(JSON.stringify(expected, null, 1))
})

test('each entry gets declarations', () => {
  expect(declarations.files).toEqual(entries.map(({ source }) => source))
})
