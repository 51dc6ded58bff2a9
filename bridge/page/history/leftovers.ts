import type { Entry } from '../../protocol/baseline.ts'

/**
 * Leaves out what earlier tests left for the garbage collector: a store or a register that is in the opening snapshot,
 * is not used after it, and has the name of one that was made after it.
 */
export function withoutLeftovers(entries: readonly Entry[]): Entry[] {
  const start = entries.findIndex(({ kind }) => kind === 'snapshot-end')
  const earlier = entries.slice(0, start).filter(isNamed)
  const earlierIds = new Set(earlier.map(({ id }) => id))
  const newNames = new Set<string>()
  const used = new Set<number>()
  for (const entry of entries.slice(start)) {
    if (isNamed(entry) && !earlierIds.has(entry.id)) newNames.add(keyOf(entry))
    if ('store' in entry) used.add(entry.store)
    if ('register' in entry) used.add(entry.register)
  }
  const left = new Set(
    earlier.filter((fact) => newNames.has(keyOf(fact)) && !used.has(fact.id)).map(({ id }) => id),
  )
  return entries.filter(
    (entry) =>
      !('id' in entry && left.has(entry.id)) && !(entry.kind === 'handler' && left.has(entry.register)),
  )
}

type Named = Extract<Entry, { kind: 'store' | 'register' }>

function isNamed(entry: Entry): entry is Named {
  return entry.kind === 'store' || entry.kind === 'register'
}

function keyOf(fact: Named): string {
  return JSON.stringify([fact.kind, fact.name, fact.kind === 'store' && fact.context])
}
