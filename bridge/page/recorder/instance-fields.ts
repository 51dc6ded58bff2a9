import { isPlainArray } from '../../../runtime/observer/plain-arrays.ts'
import type { RecordOf } from '../../protocol/records.ts'
import { describeObject } from '../../values/describe-object.ts'
import { PAYLOAD_LIMITS, type Limits } from '../../values/limits.ts'
import { listEntries, listPlainArray, type Listing } from '../../values/list-entries.ts'
import { REDACTED } from '../../values/redaction.ts'
import { HOLE, inherited, lineageOf } from '../../values/reflect.ts'
import type { Container } from '../../values/value.ts'
import type { Capture } from '../history/capture.ts'

/** Every `update` pays for a copy, so it stops after this many entries, and at this depth. */
const MAX_ENTRIES = 2000
const MAX_DEPTH = 12
const MAX_CHANGES = 20
const FIELD_LIMITS: Limits = { ...PAYLOAD_LIMITS, values: 200, characters: 1000, heldCharacters: 0 }
/** An object with one of these, such as a socket, has listeners of its own to tell. */
const EMITTER_METHODS = ['addEventListener', 'subscribe', 'emit']

/** What an `update` changed in place. */
export type InPlaceChanges = NonNullable<RecordOf<'write'>['changedInPlace']>

/** An entry of a container, with the way to it from the store's value. */
interface Entry {
  readonly parent: Entry | undefined
  readonly into: Container['type']
  readonly key: unknown
  readonly value: unknown
}

/** Frozen containers with no class instance anywhere in them. Most state is in here after one visit. */
const withoutInstances = new WeakSet<object>()

/** A copy of the fields of the class instances in a value, and of the containers that those fields hold. */
export class InstanceFields {
  readonly #root: unknown
  readonly #copies = new Map<object, { readonly at: Entry | undefined; readonly listing: Listing }>()
  #entriesLeft = MAX_ENTRIES

  constructor(root: unknown) {
    this.#root = root
    try {
      this.#visit(root, undefined, 0, false)
    } catch {
      // A Proxy may refuse to be read. What was copied before it still counts.
    }
  }

  /** The fields that have changed since the copy. `name` is the key under which the redaction sees the value. */
  describeChanges(capture: Capture, name: string): InPlaceChanges {
    const changes: InPlaceChanges = []
    try {
      for (const [entry, after] of this.#changedEntries()) {
        const steps = stepsTo(entry)
        const hiddenAt = capture.hides(name, this.#root)
          ? 0
          : steps.findIndex(({ key, value }) => capture.hides(key, value)) + 1 || undefined
        const isHidden = hiddenAt !== undefined || capture.hides(entry.key, after)
        const describe = (source: unknown): InPlaceChanges[number]['after'] =>
          capture.value(source, FIELD_LIMITS).value
        const count = changes.push({
          path: steps.slice(0, hiddenAt).map(({ into, key }) => ({ into, key: describe(key) })),
          before: isHidden ? REDACTED : describe(entry.value),
          after: isHidden ? REDACTED : describe(after),
        })
        if (count === MAX_CHANGES) break
      }
    } catch {
      // The updater may have revoked a Proxy.
    }
    return changes
  }

  *#changedEntries(): Generator<[before: Entry, after: unknown]> {
    for (const [target, { at, listing }] of this.#copies) {
      const isWhole = listing.values.length === listing.count
      const length = listing.values.length + (isWhole ? MAX_CHANGES : 0)
      const before = byKey(listing)
      const after = byKey(listEntries(target, lineageOf(target), 0, length))
      for (const key of new Set([...before.keys(), ...after.keys()])) {
        if (isPrivate(listing.type, key) || Object.is(before.get(key), after.get(key))) continue
        yield [{ parent: at, into: listing.type, key, value: before.get(key) }, after.get(key)]
      }
    }
  }

  /** Returns whether the value is known to hold no instance. */
  #visit(value: unknown, at: Entry | undefined, depth: number, isInInstance: boolean): boolean {
    if (typeof value !== 'object' || value === null || withoutInstances.has(value)) return true
    if (this.#entriesLeft <= 0 || depth > MAX_DEPTH || this.#copies.has(value)) return false
    const lineage = lineageOf(value)
    if (describeObject(value, lineage) || ArrayBuffer.isView(value)) return true
    const listing = isPlainArray(value)
      ? listPlainArray(value, 0, this.#entriesLeft)
      : listEntries(value, lineage, 0, this.#entriesLeft)
    const isInstance = listing.type === 'object' && lineage.length > 1
    const isFrozen = Object.isFrozen(value)
    if (isInstance && EMITTER_METHODS.some((method) => inherited(value, method) !== HOLE)) return true
    // Such as a ref object, which is meant to be changed.
    if (!isFrozen && !isInstance && !isInInstance) return true
    if (!isFrozen) this.#copies.set(value, { at, listing })

    let hasNone = isFrozen && !isInstance && listing.values.length === listing.count
    for (let index = 0; index < listing.values.length; index++) {
      if (this.#entriesLeft-- <= 0) return false
      const child = listing.values[index]
      if (typeof child !== 'object' || child === null || withoutInstances.has(child)) continue
      const key = listing.keys ? listing.keys[index] : index
      if (isInstance && isPrivate(listing.type, key)) continue
      const entry = { parent: at, into: listing.type, key, value: child }
      if (!this.#visit(child, entry, depth + 1, isInInstance || isInstance)) hasNone = false
    }
    if (hasNone && !isInInstance) withoutInstances.add(value)
    return hasNone
  }
}

function byKey({ keys, values }: Listing): Map<unknown, unknown> {
  return new Map(values.map((value, index) => [keys ? keys[index] : index, value]))
}

/** By convention. A getter may fill such a field as a cache, in an updater that only reads. */
function isPrivate(type: Container['type'], key: unknown): boolean {
  return type === 'object' && (typeof key !== 'string' || key.startsWith('_'))
}

function stepsTo(entry: Entry | undefined): Entry[] {
  return entry ? [...stepsTo(entry.parent), entry] : []
}
