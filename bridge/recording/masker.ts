import { applyPatch, sourcesOf, type Patch } from '../values/patch.ts'
import { isContainer, isLeaf, UNDEFINED, type Container, type Leaf, type Value } from '../values/value.ts'
import type { RecordingEntry } from './format.ts'
import { MASK_TEXT, Scrubber } from './scrubber.ts'
import { isSecret, isSecretEntry } from './secret-keys.ts'
import { SecretObjects } from './secret-objects.ts'

/** Stands in the place of a secret value. */
export const MASK: Leaf = { type: 'handle', text: MASK_TEXT }

/** Replaces the values under secret-looking names in a recording's entries. */
export class Masker {
  /** Knows the secrets that were found, to remove them from where they stand under no such name. */
  readonly scrubber = new Scrubber()
  count = 0
  readonly #known = new SecretObjects()
  /** Patches name entries by position, so each store's value is followed to know their keys. */
  readonly #stores = new Map<number, { readonly name: string; value: Value }>()
  /** By dispatch and by run, the action, where its name looks secret: all that `setPassword` carries may be one. */
  readonly #secretActions = new Map<number, string>();

  /**
   * Masks a whole recording, and yields after each entry so that the caller can pause. A secret object may stand under
   * another name in an earlier entry, so it starts again until a pass finds no new one.
   */
  *maskAll(entries: readonly RecordingEntry[]): Generator<string, RecordingEntry[]> {
    const masked: RecordingEntry[] = []
    let known = -1
    while (known < this.#known.size) {
      known = this.#known.size
      this.count = 0
      this.#mask({ kind: 'reload' })
      for (const [index, entry] of entries.entries()) {
        masked[index] = this.#mask(entry)
        yield ''
      }
    }
    return masked
  }

  #mask(entry: RecordingEntry): RecordingEntry {
    switch (entry.kind) {
      case 'dispatch':
        if (isSecret(entry.action, 'any')) this.#secretActions.set(entry.id, entry.action)
        return { ...entry, payload: this.#named(entry.action, entry.payload) }
      case 'run': {
        const action = this.#secretActions.get(entry.dispatch)
        if (action !== undefined) this.#secretActions.set(entry.id, action)
        return entry
      }
      case 'run-payload':
        return { ...entry, payload: this.#named(this.#secretActions.get(entry.run), entry.payload) }
      case 'run-end': {
        const name = entry.status === 'ok' ? this.#secretActions.get(entry.run) : undefined
        return entry.value === undefined ? entry : { ...entry, value: this.#named(name, entry.value) }
      }
      case 'dispatch-end':
        return entry.error === undefined ? entry : { ...entry, error: this.#value(entry.error) }
      case 'log':
        this.scrubber.learnFrom(entry.message)
        if (entry.details === undefined) return entry
        // A sentence that mentions a token says too little about a whole object.
        return {
          ...entry,
          details: this.#named(isContainer(entry.details) ? undefined : entry.message, entry.details),
        }
      case 'store':
        if (!this.#stores.has(entry.id)) this.#stores.set(entry.id, { name: entry.name, value: UNDEFINED })
        return { ...entry, patch: this.#write(entry.id, entry.patch, true) }
      case 'write':
        return {
          ...entry,
          patch: this.#write(entry.store, entry.patch, true),
          changedInPlace: entry.changedInPlace?.map(({ path, before, after }) => {
            const names = [this.#stores.get(entry.store)?.name, ...path.map(({ key }) => key)]
            const mask = (value: Value): Value =>
              names.some((name) => typeof name === 'string' && isSecret(name, value))
                ? this.#hide(value)
                : this.#value(value)
            return {
              path: path.map((step) => ({ ...step, key: this.#value(step.key) })),
              before: mask(before),
              after: mask(after),
            }
          }),
        }
      case 'write-dropped':
        return { ...entry, patch: this.#write(entry.store, entry.patch, false) }
      case 'reload':
        this.#stores.clear()
        this.#secretActions.clear()
        return entry
      default:
        return entry
    }
  }

  #write(id: number, patch: Patch | undefined, isKept: boolean): Patch | undefined {
    const store = this.#stores.get(id)
    if (!store || !patch) return undefined
    const before = store.value
    const after = applyPatch(before, patch)
    if (isKept) store.value = after
    return this.#patch(before, after, patch, isSecret(store.name, before), isSecret(store.name, after))
  }

  #patch(before: Value, after: Value, patch: Patch, wasSecret: boolean, isNowSecret: boolean): Patch {
    if (isNowSecret || this.#known.has(after)) return { to: this.#hide(after) }
    if (wasSecret || this.#known.has(before) || 'to' in patch || !isContainer(before) || !isContainer(after))
      return { to: this.#value(after) }
    // In a pair of a name and a value, a new name can make a secret of a value that the patch does not touch.
    if (secretOfPair(before) !== secretOfPair(after)) return { to: this.#value(after) }

    const sources = patch.changed && sourcesOf(before, patch)
    return {
      ...patch,
      ...(patch.added && {
        added: patch.added.map(
          ([at, , key]) => [at, this.#entry(after, at), this.#value(key ?? null)] as const,
        ),
      }),
      ...(patch.changed && {
        changed: patch.changed.map(([at, change]) => {
          const source = sources?.[at] ?? at
          const [old = null, next = null] = [before.items[source], after.items[at]]
          return [
            at,
            this.#patch(old, next, change, isSecretEntry(before, source), isSecretEntry(after, at)),
          ] as const
        }),
      }),
    }
  }

  /** A payload, result or detail that goes by the name of its action, or by its message. */
  #named(name: string | undefined, value: Value): Value {
    return isSecret(name, value) ? this.#hide(value) : this.#value(value)
  }

  #entry(container: Container, index: number): Value {
    const item = container.items[index] ?? null
    return isSecretEntry(container, index) ? this.#hide(item) : this.#value(item)
  }

  #value(value: Value): Value {
    if (this.#known.has(value)) return this.#hide(value)
    if (!isContainer(value)) {
      this.scrubber.learnFrom(isLeaf(value) ? value.text : String(value))
      if (!isLeaf(value) || value.type !== 'string') return value
      // An excerpt may begin in the middle of a secret, where nothing shows that it is one.
      const { excerpt: _, ...leaf } = value
      return leaf
    }
    const items = value.items.map((_, index) => this.#entry(value, index))
    return value.type === 'map'
      ? { ...value, items, keys: value.keys?.map((key) => this.#value(key)) ?? [] }
      : { ...value, items }
  }

  #hide(value: Value): Value {
    this.count++
    this.#known.add(value)
    this.#learn(value, true)
    return MASK
  }

  /** Inside a secret object, plain words such as a status are no secrets, and masking them everywhere would ruin the file. */
  #learn(value: Value, isCertain: boolean): void {
    if (isContainer(value))
      return value.items.forEach((item, index) => this.#learn(item, isSecretEntry(value, index)))
    const text = isLeaf(value) ? value.text : String(value)
    const isOwnText = !isLeaf(value) || value.type === 'string'
    if (isOwnText && (isCertain || (typeof value === 'string' && (/\d/.test(text) || text.length >= 12))))
      this.scrubber.learn(text)
  }
}

function secretOfPair(container: Container): boolean {
  const index = container.keys ? container.keys.indexOf('value') : 1
  return index >= 0 && isSecretEntry(container, index)
}
