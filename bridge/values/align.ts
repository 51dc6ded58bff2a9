import { commonEnds, type SameEnds } from './earlier-entries.ts'
import { contentOf, field, isContainer, type Container, type Value } from './value.ts'

/** Which old entry each new entry is, between the ends that did not change. */
export interface Alignment {
  /** The stretch is `start` to `oldEnd` in the old container, and begins at `start` in the new one. */
  readonly start: number
  readonly oldEnd: number
  /** For each new entry in the stretch its old position, or -1. */
  readonly sources: readonly number[]
  /** The old positions that kept their order. The other sources moved. */
  readonly unmoved: ReadonlySet<number>
}

/** Something to recognise an entry by, or `undefined` if this way cannot tell. */
type Recogniser = (entry: Value) => unknown

const byIdentity: Recogniser = (entry) => entry
const byContent: Recogniser = (entry) => contentOf(entry)
const byId: Recogniser = (entry) => {
  const id =
    isContainer(entry) && entry.type === 'object' ? (field(entry, 'id') ?? field(entry, 'key')) : undefined
  return typeof id === 'object' ? undefined : id
}

/** Pairs the entries of two versions of a container: by key if it has keys, else by what the items are. */
export function align(before: Container, after: Container, known?: SameEnds): Alignment {
  const old = before.keys ?? before.items
  const next = after.keys ?? after.items
  const { head: start, tail } = known ?? commonEnds(old, next)
  const oldEnd = old.length - tail
  const end = next.length - tail

  const isSameLength = old.length === next.length
  const free = new Set<number>()
  const sources: number[] = []
  for (let at = start; at < end; at++) sources.push(isSameLength && old[at] === next[at] ? at : -1)
  for (let at = start; at < oldEnd; at++) if (sources[at - start] !== at) free.add(at)

  // Comparing content is the costly way, and an array that kept its length is mostly changed in place.
  const recognisers = before.keys
    ? [byIdentity, byContent]
    : [byIdentity, byId, ...(isSameLength ? [] : [byContent])]
  for (const recognise of recognisers) {
    if (free.size === 0 || !sources.includes(-1)) break
    const waiting = positionsByToken(old, free, recognise)
    sources.forEach((source, offset) => {
      const found = source < 0 ? waiting.get(recognise(next[start + offset] ?? null))?.pop() : undefined
      if (found === undefined) return
      sources[offset] = found
      free.delete(found)
    })
  }

  const unmoved = longestRisingRun(sources)
  if (!before.keys) {
    // What is left was changed in place, unless ids say that it is another thing.
    let candidate = start
    sources.forEach((source, offset) => {
      if (unmoved.has(source)) candidate = source + 1
      if (source >= 0 || !free.has(candidate)) return
      if (byId(old[candidate] ?? null) !== byId(next[start + offset] ?? null)) return
      sources[offset] = candidate
      unmoved.add(candidate)
      free.delete(candidate++)
    })
  }
  return { start, oldEnd, sources, unmoved }
}

/** Each token's positions, last first, so that `pop` hands them out in order. */
function positionsByToken(
  entries: readonly Value[],
  free: Set<number>,
  recognise: Recogniser,
): Map<unknown, number[]> {
  const positions = new Map<unknown, number[]>()
  for (const position of [...free].reverse()) {
    const token = recognise(entries[position] ?? null)
    if (token === undefined) continue
    const known = positions.get(token)
    if (known) known.push(position)
    else positions.set(token, [position])
  }
  return positions
}

interface Chain {
  readonly source: number
  readonly previous: Chain | undefined
}

/** The longest increasing subsequence, by patience sorting. All else is the fewest moves that will do. */
function longestRisingRun(sources: readonly number[]): Set<number> {
  const tails: Chain[] = []
  for (const source of sources) {
    if (source < 0) continue
    let low = 0
    let high = tails.length
    while (low < high) {
      const middle = (low + high) >>> 1
      if ((tails[middle]?.source ?? 0) < source) low = middle + 1
      else high = middle
    }
    tails[low] = { source, previous: tails[low - 1] }
  }
  const run = new Set<number>()
  for (let link = tails.at(-1); link; link = link.previous) run.add(link.source)
  return run
}
