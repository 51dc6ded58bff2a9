import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { FORMAT, FORMAT_VERSION, type RecordingEntry } from '../bridge/recording/format.ts'

const EVENTS = 200_000
const QUESTIONS = ['summary', 'problems', 'actions', 'action 14', 'state --at 14', 'why cart.total']

/** Each dispatch has one run, which makes one write: two events. */
function* entries(): Generator<RecordingEntry> {
  const totals = { calls: 0, errors: 0, skips: 0, total: 0, longest: 0, blocked: 0 }
  const cart = { type: 'object', keys: ['total'], items: [0] } as const
  yield { kind: 'register', id: 1, name: 'Shop', catalog: [] }
  yield { kind: 'handler', id: 2, register: 1, action: 'add', name: 'sum', priority: '0', totals }
  yield {
    kind: 'store',
    id: 3,
    name: 'cart',
    strategy: 'reference',
    tags: [],
    canSet: true,
    patch: { to: cart },
  }
  yield { kind: 'stack', id: 4, frames: [{ file: 'src/cart.ts', line: 7, column: 3, mapping: 'mapped' }] }
  for (let count = 1; count <= EVENTS / 2; count++) {
    const [id, time] = [2 + count * 3, 1_700_000_000_000 + count * 100]
    const payload = { type: 'object', keys: ['sku', 'price'], items: [`SKU-${count}`, 1] } as const
    const cause = { how: 'exact' as const, runs: [id + 1] }
    yield { kind: 'dispatch', id, time, stack: 4, register: 1, action: 'add', payload }
    yield { kind: 'run', id: id + 1, time, dispatch: id, handler: 2, name: 'sum', attempt: 1 }
    yield {
      kind: 'write',
      id: id + 2,
      time,
      stack: 4,
      cause,
      store: 3,
      via: 'set',
      patch: { changed: [[0, { to: count }]] },
    }
    yield { kind: 'run-end', run: id + 1, handler: 2, duration: 0.1, blocked: 0.1, status: 'ok' }
    yield { kind: 'dispatch-end', dispatch: id, duration: 0.2, status: 'ok' }
  }
}

const folder = mkdtempSync(join(tmpdir(), 'actionscope-bench-'))
const file = join(folder, 'run.json')
const header = {
  format: FORMAT,
  version: FORMAT_VERSION,
  app: { name: 'Bench', url: '' },
  exportedAt: 0,
  masked: 0,
}
writeFileSync(file, JSON.stringify({ ...header, entries: [...entries()] }))
const bin = join(process.env['ACTIONSCOPE_DIST'] || 'dist', 'lib/cli/bin.js')

console.log(
  `\nThe command, on ${EVENTS.toLocaleString('en-US')} events (${Math.round(statSync(file).size / 2 ** 20)} MB)\n`,
)
for (const question of QUESTIONS) {
  const start = performance.now()
  execFileSync(process.execPath, [bin, ...question.split(' ').toSpliced(1, 0, file)])
  console.log(`${question.padEnd(16)}${((performance.now() - start) / 1000).toFixed(1)} s`)
}
rmSync(folder, { recursive: true })
