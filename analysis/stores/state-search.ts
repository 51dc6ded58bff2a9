import { followLink, hasLinks, isLink } from '../../bridge/values/links.ts'
import { stepTo, type Path, type Step } from '../../bridge/values/path.ts'
import { preview } from '../../bridge/values/preview.ts'
import { isContainer, isLeaf, type Container, type Value } from '../../bridge/values/value.ts'
import { mention, type Mention } from '../answers/mentions.ts'
import { readPattern } from '../filters/text-filter.ts'
import type { Store } from '../session/model.ts'

/** A search stops at this many. */
export const MAX_MATCHES = 1000

export interface Match {
  readonly store: Mention
  readonly path: Path
  readonly value: Value
}

/** One search of the stores. It remembers where it found nothing, so searching again after a write is cheap. */
export class StateSearch {
  /** What is wrong with a regular expression. */
  readonly mistake: string | undefined
  readonly #matches: (text: string) => boolean
  /** The keys of the query, if it can be read as a path. */
  readonly #keys: readonly string[]
  /** The two sides of the query, if it can be read as `key: value`. */
  readonly #entry: Entry | undefined
  readonly #withoutMatch = new WeakSet<Container>()

  /** The query is a pattern, as in a filter field, the end of a path such as `items[0].name`, or `key: "a value"`. */
  constructor(query: string) {
    const pattern = readPattern(query.trim())
    this.mistake = typeof pattern === 'string' ? pattern : undefined
    this.#matches = (text) => typeof pattern !== 'string' && pattern.test(text)
    this.#keys = keysOf(query.trim())
    this.#entry = entryOf(query.trim())
  }

  /** The first `MAX_MATCHES` matches among the stores' names, keys and values. */
  run(stores: readonly Store[], valueOf: (store: Store) => Value): Match[] {
    const found: Match[] = []
    const path: Step[] = []

    let root: Value

    const visit = (
      store: Store,
      key: Value | undefined,
      part: Value,
      above: readonly number[],
      isBehindLink = false,
    ): void => {
      const value = followLink(root, part)
      const keys = this.#keys
      const name = keys.length > 0 ? textOf(key ?? path.at(-1)?.key ?? '').toLowerCase() : undefined
      // For each try at the query's path that is still going, how many of its keys have been passed.
      const passed =
        name === undefined
          ? above
          : (isBehindLink ? above : [0, ...above]).filter((at) => keys[at] === name).map((at) => at + 1)
      const isMatch =
        (above.includes(keys.length - 1) && name?.startsWith(keys.at(-1) ?? '')) ||
        (!isBehindLink && this.#entry && isEntry(this.#entry, key ?? path.at(-1)?.key ?? '', value)) ||
        (!isBehindLink && key !== undefined && this.#matches(textOf(key))) ||
        (!isBehindLink && !isContainer(value) && this.#matches(textOf(value)))
      if (isMatch) found.push({ store: mention(store, store.name), path: [...path], value })
      // What is behind a link is searched at its own place. Only a path that has begun goes on through the link.
      const isLinked = isBehindLink || isLink(part)
      if (!isContainer(value) || (passed.length === 0 && (isLinked || this.#withoutMatch.has(value)))) return
      const before = found.length
      for (let index = 0; index < value.items.length; index++) {
        if (found.length >= MAX_MATCHES) return
        path.push(stepTo(value, index))
        visit(store, value.keys?.[index], value.items[index] ?? null, passed, isLinked)
        path.pop()
      }
      if (found.length === before && !isLinked && !hasLinks(value)) this.#withoutMatch.add(value)
    }

    for (const store of stores) {
      root = valueOf(store)
      if (found.length < MAX_MATCHES) visit(store, store.name, root, [])
    }
    return found
  }
}

/** Reads `a.b[0]["c d"].get("e")`. Gives nothing for a single key, which the pattern finds. */
function keysOf(query: string): string[] {
  if (query.startsWith('/')) return []
  const parts = query
    .toLowerCase()
    .replaceAll('.get(', '[')
    .matchAll(/"([^"]*)"|'([^']*)'|[^.?[\])"']+/g)
  const keys = Array.from(parts, ([bare, double, single]) => double ?? single ?? bare)
  return keys.length > 1 ? keys : []
}

interface Entry {
  readonly key: string
  readonly value: string
}

/** Reads a line as a tree draws it. */
function entryOf(query: string): Entry | undefined {
  const [, quoted, bare, value] = /^(?:"([^"]*)"|([^:]+?))\s*:\s*(.+?),?$/.exec(query.toLowerCase()) ?? []
  return value === undefined
    ? undefined
    : { key: quoted ?? bare ?? '', value: value.replace(/^'(.*)'$/, '"$1"') }
}

/** A number must be typed whole. Of any other value, the start is enough. */
function isEntry(entry: Entry, key: Value, value: Value): boolean {
  if (textOf(key).toLowerCase() !== entry.key) return false
  if (typeof value === 'number') return String(value) === entry.value
  return [preview(value, 1000), textOf(value)].some((text) => text.toLowerCase().startsWith(entry.value))
}

function textOf(value: Value): string {
  if (isContainer(value)) return preview(value, 1000)
  return isLeaf(value) ? value.text : String(value)
}
