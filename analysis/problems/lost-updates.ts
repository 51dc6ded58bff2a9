import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Change } from '../../bridge/values/changes.ts'
import { formatPath, type Path } from '../../bridge/values/path.ts'
import { isContainer } from '../../bridge/values/value.ts'
import type { Write } from '../session/model.ts'
import type { FindingOf } from './findings.ts'

/** How many of a store's latest writes are searched for one that was overwritten. */
export const LOOK_BACK = 50

/** Finds the write of another run that `write` undid, because its own run had read the store before that. */
export function findLostUpdate(
  write: Write,
  record: RecordOf<'write' | 'write-dropped'>,
): FindingOf<'lost-update'> | undefined {
  const { lastSeen } = record
  if (lastSeen === undefined || !replacesValue(write, record)) return undefined
  const collide = collisionWith(write.changes)
  for (const lost of write.store.writes.slice(-LOOK_BACK).reverse()) {
    if (lost === write || lost.outcome !== 'written') continue
    if (lost.id === undefined || lost.id <= lastSeen) break
    if (!lost.cause) continue
    const found = { kind: 'lost-update', event: write, lost } as const
    // Two runs that each add 1 to the same value write the same result. Two that set a flag do too, but that is no bug.
    if (write.changes.length === 0)
      return lost.changes.every(isFlag) ? undefined : { ...found, path: undefined, isPossible: true }
    const path = collide(lost.changes)
    const isPossible = write.cause?.how === 'inferred' || lost.cause.how === 'inferred'
    if (path) return { ...found, path, isPossible }
  }
  return undefined
}

/** An `update` starts from the latest value, whatever its run had read before. */
function replacesValue({ store, changes }: Write, record: RecordOf<'write' | 'write-dropped'>): boolean {
  if (record.kind === 'write') return record.via === 'set'
  if (record.reason === 'rejected' || changes.length > 0) return false
  // The same object that the store holds can only have come from an `update` that changed nothing.
  return !isContainer(store.value) || store.facts.strategy !== 'reference'
}

export function isFlag(change: Change): boolean {
  return change.kind === 'changed' && (typeof change.after === 'boolean' || change.after === null)
}

/** Makes a search for the first of some other changes that is at, above or below one of `changes`. */
function collisionWith(changes: readonly Change[]): (others: readonly Change[]) => Path | undefined {
  const changed = new Set(changes.map(({ path }) => formatPath(path)))
  const above = new Set(changes.flatMap(({ path }) => prefixesOf(path)))
  return (others) =>
    others.find(
      ({ kind, path }) =>
        kind !== 'unseen' && (above.has(formatPath(path)) || prefixesOf(path).some((at) => changed.has(at))),
    )?.path
}

function prefixesOf(path: Path): string[] {
  return Array.from({ length: path.length + 1 }, (_, length) => formatPath(path.slice(0, length)))
}
