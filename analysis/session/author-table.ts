import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Authored, Stack, Write } from './model.ts'

/** A page reports the stacks that it has forgotten, and holds far fewer than this. */
const MAX_STACKS = 20_000

/** The fields of an event's record that tell who made it. */
export type AuthorFields = Pick<RecordOf<'mount'>, 'stack' | 'isPlaceLeftOut' | 'startedBy' | 'input'>

/** What records name by id to tell their author: stacks, and the writes that listeners were called for. */
export class AuthorTable {
  /** How many events came too fast to get a place. */
  placesLeftOut = 0
  readonly #stacks = new Map<number, Stack>()
  readonly #writes = new Map<number, Write>()
  /** During a snapshot, the stacks that it has not named yet. */
  #unconfirmed = new Set<number>()

  /** In a snapshot a handler can come before its stack, which then has no frames for a moment. */
  stack(id: number | undefined): Stack | undefined {
    if (id === undefined) return undefined
    let stack = this.#stacks.get(id)
    if (stack) return stack
    const [oldest] = this.#stacks.keys()
    if (oldest !== undefined && this.#stacks.size >= MAX_STACKS) this.removeStack(oldest)
    this.#stacks.set(id, (stack = { id, isGone: false, frames: [] }))
    return stack
  }

  /** Events share the object, so all of them get the mapped frames when those come. */
  applyStack({ id, frames }: RecordOf<'stack'>): void {
    this.#unconfirmed.delete(id)
    const stack = this.stack(id)
    if (stack) stack.frames = frames
  }

  /** The events that name it keep it. */
  removeStack(id: number): void {
    const stack = this.#stacks.get(id)
    if (stack) stack.isGone = true
    this.#stacks.delete(id)
  }

  addWrite(write: Write): void {
    if (write.id !== undefined) this.#writes.set(write.id, write)
  }

  resolve({ stack, isPlaceLeftOut, startedBy, input }: AuthorFields): Authored {
    if (isPlaceLeftOut) this.placesLeftOut++
    const wokenBy = startedBy?.kind === 'listener' ? this.#writes.get(startedBy.write) : undefined
    return { stack: this.stack(stack), isPlaceLeftOut, startedBy, wokenBy, input }
  }

  beginSnapshot(): void {
    this.#unconfirmed = new Set(this.#stacks.keys())
  }

  endSnapshot(): void {
    for (const id of this.#unconfirmed) this.removeStack(id)
    this.#unconfirmed.clear()
  }

  forget(lastKey: number): void {
    for (const [id, write] of this.#writes) {
      if (write.key > lastKey) break
      // A chain of listeners would keep the whole past alive.
      Object.assign(write, { wokenBy: undefined })
      this.#writes.delete(id)
    }
  }

  /** The page has gone, and its ids will be used again. */
  restart(): void {
    for (const id of this.#stacks.keys()) this.removeStack(id)
    this.#writes.clear()
    this.#unconfirmed.clear()
  }
}
