import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { normalizePath, parseSync } from 'vite'
import { expect, it } from 'vitest'
import { newCacheFolder } from '../cache-folder.ts'
import publicExports from '../package/public-exports.json' with { type: 'json' }
import { inProject } from '../paths.ts'
import { readTool } from '../tools.ts'
import { INTERNAL_NAMES } from './short-names.ts'

const modules = readdirSync(inProject('runtime'), { recursive: true, encoding: 'utf8' })
  .filter((file) => /\.tsx?$/.test(file) && !file.includes('.test'))
  .map((file) => {
    const text = readFileSync(inProject('runtime', file), 'utf8')
    return { file: normalizePath(file), text, program: parseSync(file, text).program as any }
  })

/** Every node of a syntax tree, but for those under a node that `isSkipped`. */
function nodesOf(node: any, isSkipped = (_node: any) => false): any[] {
  if (!node || typeof node !== 'object' || isSkipped(node)) return []
  return [node, ...Object.values(node).flatMap((child) => nodesOf(child, isSkipped))]
}

const listed = (names: unknown[]) => INTERNAL_NAMES.filter((name) => names.includes(name))

it('lists each name once, and only names that the runtime has', () => {
  const keys = modules.flatMap(({ program }) => nodesOf(program)).map((node) => node.key?.name)
  expect([...new Set(listed(keys))]).toEqual(INTERNAL_NAMES)
})

it('lists no name that a public type leads to', () => {
  const declarations = modules
    .flatMap(({ program }) => program.body)
    .map((statement) => statement.declaration ?? statement)
    .flatMap((declaration) => declaration.declarations ?? declaration)
  const reached = new Set(nodesOf(publicExports).flatMap((node) => (Array.isArray(node) ? node : [])))
  const isHidden = (node: any) => node.type === 'BlockStatement' || node.key?.type === 'PrivateIdentifier'
  const keys = []
  for (const name of reached) {
    const found = declarations.filter(({ id }) => name && id?.name === name)
    for (const node of nodesOf(found, isHidden)) {
      keys.push(node.key?.name)
      reached.add((node.typeName ?? node.exprName ?? node.expression)?.name)
    }
  }
  expect(keys).toEqual(expect.arrayContaining(['dispatch', 'jumpToPriority', 'customComparator', 'setRef']))
  expect(listed(keys)).toEqual([])
})

it('lists no name of the observer contract', () => {
  const contract = modules.filter(({ file }) => file.startsWith('observer/'))
  expect(listed(contract.flatMap(({ program }) => nodesOf(program)).map((node) => node.key?.name))).toEqual(
    [],
  )
})

it('lists no name that is also written as a string or a JSX prop, which would keep its length', () => {
  const nodes = modules.flatMap(({ program }) => nodesOf(program, (node) => node.type === 'TSLiteralType'))
  expect(listed(nodes.map((node) => (node.type === 'JSXAttribute' ? node.name.name : node.value)))).toEqual(
    [],
  )
})

it('lists no name that the runtime uses on an object of JavaScript, the DOM, React or Immer', () => {
  // Their types keep the old name, so a copy of the runtime with other names compiles only if there is none.
  const names = new RegExp(`(?<![\\w/-])(${INTERNAL_NAMES.join('|')})(?![\\w-])`, 'g')
  const folder = newCacheFolder('renamed')
  try {
    for (const { file, text } of modules) {
      mkdirSync(dirname(join(folder, file)), { recursive: true })
      writeFileSync(join(folder, file), text.replace(names, '$1Renamed'))
    }
    const config = { extends: inProject('tsconfig.json'), include: ['.'], exclude: [] }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
    const report = readTool('tsc', '--project', folder, '--listFiles', '--pretty', 'false')
    expect(report).toContain('action-register.ts')
    expect(report.split('\n').filter((line) => line.includes('error TS'))).toEqual([])
  } finally {
    rmSync(folder, { recursive: true })
  }
})
