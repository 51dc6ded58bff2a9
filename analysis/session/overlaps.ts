import type { Dispatch } from './model.ts'

/** How many dispatches can be shown to be running at once. */
const MAX_LANES = 4
/** How many unfinished dispatches are watched. It bounds the work for each new one. */
const MAX_WATCHED = 16

/** From a dispatch's key to the key of the last one that began while it was running. */
interface Span {
  readonly action: string
  readonly from: number
  to: number
}

/** The part of a span that is beside one row. */
export interface Overlap {
  readonly lane: number
  readonly action: string
  readonly part: 'start' | 'middle' | 'end'
}

/** Which dispatches were still running when others began. Each gets a lane, as a branch does in a commit graph. */
export class Overlaps {
  /** The spans of each lane, oldest first. */
  #lanes: Span[][] = []
  #watched: { dispatch: Dispatch; span?: Span | undefined }[] = []

  get laneCount(): number {
    return this.#lanes.length
  }

  /** For each dispatch that no handler made, as it begins. */
  add(dispatch: Dispatch): void {
    this.#watched = this.#watched.filter((each) => each.dispatch.status === 'pending').slice(0, MAX_WATCHED)
    for (const each of this.#watched) {
      if (!each.dispatch.turns.some((turn) => turn.kind === 'run' && turn.status === 'pending')) continue
      each.span ??= this.#open(each.dispatch)
      if (each.span) each.span.to = dispatch.key
    }
    this.#watched.push({ dispatch })
  }

  /** What is beside the row with this key. */
  at(key: number): Overlap[] {
    return this.#lanes.flatMap((spans, lane) => {
      const span = spans.findLast(({ from }) => from <= key)
      if (!span || span.to < key) return []
      return {
        lane,
        action: span.action,
        part: key === span.from ? 'start' : key === span.to ? 'end' : 'middle',
      }
    })
  }

  forget(lastKey: number): void {
    this.#lanes = this.#lanes.map((spans) => spans.filter(({ from }) => from > lastKey))
    while (this.#lanes.at(-1)?.length === 0) this.#lanes.pop()
    this.#watched = this.#watched.filter(({ dispatch }) => dispatch.key > lastKey)
  }

  #open({ action, key }: Dispatch): Span | undefined {
    const span = { action, from: key, to: key }
    const isFree = (last: Span | undefined): boolean =>
      !last || (last.to < key && this.#watched.every((each) => each.span !== last))
    const lane = this.#lanes.find((spans) => isFree(spans.at(-1)))
    if (lane) lane.push(span)
    else if (this.#lanes.length < MAX_LANES) this.#lanes.push([span])
    else return undefined
    return span
  }
}
