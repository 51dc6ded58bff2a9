import { align } from './align.ts'
import type { KeptEnds } from './earlier-entries.ts'
import type { Edits, Patch } from './patch.ts'
import { isContainer, isLeaf, type Container, type Cut, type Value } from './value.ts'

/** The patch from one value to another, or `undefined` if they read the same. Shared parts are skipped. */
export function diff(before: Value, after: Value, keptEnds?: KeptEnds): Patch | undefined {
  if (before === after) return undefined
  if (isContainer(before) && isContainer(after) && before.type === after.type && before.name === after.name) {
    return diffEntries(before, after, keptEnds)
  }
  const isSameLeaf =
    isLeaf(before) &&
    isLeaf(after) &&
    before.type === after.type &&
    before.text === after.text &&
    before.name === after.name &&
    before.id === after.id &&
    isSameCut(before.cut, after.cut)
  return isSameLeaf ? undefined : { to: after }
}

function diffEntries(before: Container, after: Container, keptEnds: KeptEnds | undefined): Edits | undefined {
  const kept = keptEnds?.get(after)
  const known = kept?.earlier === before ? kept.ends : undefined
  const { start, oldEnd, sources, unmoved } = align(before, after, known)
  const removed: number[] = []
  const moved: [number, number][] = []
  const added: [number, Value, Value?][] = []
  const changed: [number, Patch][] = []

  const compare = (source: number, at: number): void => {
    const patch = diff(before.items[source] ?? null, after.items[at] ?? null, keptEnds)
    if (patch) changed.push([at, patch])
  }

  // At the ends of a keyed container only the keys are known to be the same, unless the encoder says more.
  const end = start + sources.length
  const hasUncheckedEnds = after.keys && !known
  if (hasUncheckedEnds) for (let at = 0; at < start; at++) compare(at, at)
  sources.forEach((source, offset) => {
    const at = start + offset
    const item = after.items[at] ?? null
    if (source < 0) {
      added.push(after.keys ? [at, item, after.keys[at] ?? null] : [at, item])
      return
    }
    if (!unmoved.has(source)) moved.push([source, at])
    compare(source, at)
  })
  if (hasUncheckedEnds) for (let at = end; at < after.items.length; at++) compare(at - end + oldEnd, at)

  const stayed = new Set(sources)
  for (let source = start; source < oldEnd; source++) if (!stayed.has(source)) removed.push(source)

  const isSame = removed.length + moved.length + added.length + changed.length === 0
  if (isSame && before.id === after.id && isSameCut(before.cut, after.cut)) return undefined
  return {
    ...(removed.length > 0 && { removed }),
    ...(moved.length > 0 && { moved }),
    ...(added.length > 0 && { added }),
    ...(changed.length > 0 && { changed }),
    ...(after.cut && { cut: after.cut }),
    ...(after.id !== undefined && { id: after.id }),
  }
}

function isSameCut(a: Cut | undefined, b: Cut | undefined): boolean {
  return a?.at === b?.at && a?.rest === b?.rest && a?.handle === b?.handle
}
