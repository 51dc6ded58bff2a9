import { followLink } from '../../bridge/values/links.ts'
import { parseLiteral } from '../../bridge/values/parse-literal.ts'
import { formatPath, stepTo, type Path, type Step } from '../../bridge/values/path.ts'
import { preview } from '../../bridge/values/preview.ts'
import { isContainer, type Container, type Value } from '../../bridge/values/value.ts'
import { counted } from '../format.ts'
import { InputError } from '../input-error.ts'
import { nearest } from '../nearest.ts'
import type { Write } from '../session/model.ts'
import { countBefore, valueBefore, type Moment } from './past-values.ts'
import type { NamedStore } from './store-names.ts'

/** A part of a store. */
export interface StorePath extends NamedStore {
  readonly path: Path
  /** Set if the part is no longer there: the write that took it away. */
  readonly removedBy?: Write
}

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`
const QUOTED_NAME = new RegExp(`^(?:${QUOTED})`)
/** `.get(key)`, `[key]` or `.key`, where the key may be in quotes. */
const STEP = new RegExp(
  String.raw`^(?:\.get\(\s*(${QUOTED}|[^)]*?)\s*\)|\.?\[\s*(${QUOTED}|[^\]]*?)\s*\]|\.(${QUOTED}|[^.[]+))`,
)

/**
 * Reads a text such as `cart.items[0].price`, against the stores as they were at a moment. Names may hold any
 * character, so it goes by what is there. It also finds a part that was there earlier. Throws if there never was one.
 */
export function findStorePath(stores: readonly NamedStore[], text: string, moment?: Moment): StorePath {
  const readings = readStore(stores, text, moment)
  const misses: string[] = []
  for (const { named, rest } of readings) {
    const found = follow(valueBefore(named.store, moment), rest)
    if ('path' in found) return { ...named, path: found.path }
    misses.push(describeMiss(named.name, found))
  }
  for (const { named, rest } of readings) {
    const { writes } = named.store
    for (const write of writes.slice(0, countBefore(writes, moment)).filter(mayRemove).toReversed()) {
      const found = follow(valueBefore(named.store, write), rest)
      if ('path' in found) return { ...named, path: found.path, removedBy: write }
    }
  }
  throw new InputError(misses.at(-1))
}

function mayRemove({ patches, changes }: Write): boolean {
  return (
    patches !== undefined &&
    changes.some((change) => 'before' in change && (change.kind === 'removed' || isContainer(change.before)))
  )
}

interface Reading {
  readonly named: NamedStore
  readonly rest: string
}

/** Each store that the text may start with, the shortest name first. Throws if there is none. */
function readStore(stores: readonly NamedStore[], text: string, moment: Moment | undefined): Reading[] {
  const quoted = QUOTED_NAME.exec(text)?.[0]
  const after = (start: string | undefined): string | undefined =>
    start !== undefined && text.startsWith(start) && /^($|[.[])/.test(text.slice(start.length))
      ? text.slice(start.length)
      : undefined
  const readings = (spell: (start: string, named: NamedStore) => string | undefined): Reading[] =>
    stores
      .flatMap((named) => {
        const { name } = named.store
        const rest = after(spell(quoted !== undefined && unquote(quoted) === name ? quoted : name, named))
        return rest === undefined ? [] : { named, rest }
      })
      .sort((a, b) => b.rest.length - a.rest.length)

  const found = [
    ...readings((start, { store }) => `${start}#${store.id}`),
    ...readings((start, { store, name }) => (name.endsWith(`#${store.id}`) ? undefined : start)),
  ]
  if (found.length > 0) return found
  const rivals = readings((start) => start).map(({ named: { name, store } }) =>
    store.facts.context === undefined ? name : `${name} (in ${store.facts.context})`,
  )
  if (rivals.length > 0)
    throw new InputError(
      `${counted(rivals.length, 'store')} have that name; choose one, such as ${rivals.slice(0, 5).join(' or ')}.`,
    )
  const typed = quoted === undefined ? (text.split(/[.[]/)[0] ?? text) : unquote(quoted)
  const rest = text.slice((quoted ?? typed).length)
  const near =
    storeInContext(stores, typed, rest) ??
    pathInStore(stores, text, moment) ??
    nearest(
      typed,
      stores.map(({ name }) => name),
    )
  throw new InputError(
    `There is no store "${typed}"${near ? `; the nearest is ${near}` : ': the recording has none'}.`,
  )
}

/** For a text that starts with a context, as `Cart.total` does: the store of that context which is most like the rest. */
function storeInContext(stores: readonly NamedStore[], context: string, rest: string): string | undefined {
  const inside = stores.filter(({ store }) => store.facts.context?.toLowerCase() === context.toLowerCase())
  const [, key = '', path = ''] = /^\.([^.[]*)(.*)/.exec(rest) ?? []
  const near = nearest(
    key,
    inside.map(({ store }) => store.name),
  )
  const found = inside.find(({ store }) => store.name === near)
  return found && found.name + (near === key ? path : '')
}

/** For a text that lacks its store, as `todos.items` lacks `Redux`: the store in which it leads furthest, and how far. */
function pathInStore(
  stores: readonly NamedStore[],
  text: string,
  moment: Moment | undefined,
): string | undefined {
  const [best] = stores
    .map(({ store, name }) => {
      const found = follow(valueBefore(store, moment), `.${text}`)
      return { name, path: 'path' in found ? found.path : found.reached }
    })
    .sort((a, b) => b.path.length - a.path.length)
  return best?.path.length ? formatPath(best.path, best.name) : undefined
}

/** How far a path led. With no `key`, the rest of it could not be read. */
interface Miss {
  readonly reached: Path
  readonly value: Value
  readonly rest: string
  readonly key: string | undefined
}

function follow(root: Value, text: string): { path: Path } | Miss {
  const path: Step[] = []
  let value = root
  for (let rest = text; rest !== '';) {
    const match = STEP.exec(rest)
    const token = match?.[1] ?? match?.[2] ?? match?.[3]
    const key = token === undefined ? undefined : unquote(token)
    const found = isContainer(value) ? findEntry(value, rest, key, match?.[0].length ?? 0) : undefined
    if (!found || !isContainer(value)) return { reached: path, value, rest, key }
    path.push(stepTo(value, found.index))
    value = followLink(root, value.items[found.index] ?? null)
    rest = rest.slice(found.length)
  }
  return { path }
}

/** The entry that `rest` starts with, and the length of its text. `key` is how its first `length` characters read. */
function findEntry(
  container: Container,
  rest: string,
  key: string | undefined,
  length: number,
): { index: number; length: number } | undefined {
  const { keys, items, type } = container
  if (!keys)
    return /^\d+$/.test(key ?? '') && Number(key) < items.length ? { index: Number(key), length } : undefined
  const bySpelling = (spell: (key: Value) => string): { index: number; length: number } | undefined => {
    const index = keys.findIndex((other) => {
      const start = spell(other)
      return rest.startsWith(start) && /^($|[.[])/.test(rest.slice(start.length))
    })
    return index < 0 ? undefined : { index, length: spell(keys[index] ?? null).length }
  }
  const asPrinted = (other: Value): string => formatPath([{ into: type, key: other }], ' ').slice(1)
  // A Map can have both 1 and "1", and keys that are objects.
  const printed = type === 'map' ? bySpelling(asPrinted) : undefined
  if (printed) return printed
  const index = keys.findIndex((other) => (typeof other === 'string' ? other : preview(other, 1000)) === key)
  if (index >= 0) return { index, length }
  return bySpelling((other) => (typeof other === 'string' ? `.${other}` : asPrinted(other)))
}

function unquote(token: string): string {
  try {
    const text = /^["']/.test(token) ? parseLiteral(token) : token
    return typeof text === 'string' ? text : token
  } catch {
    return token
  }
}

function describeMiss(name: string, { reached, value, rest, key }: Miss): string {
  const here = formatPath(reached, name)
  if (key === undefined)
    return `Cannot read "${rest}" after ${here}; write a path as in cart.items[0]["a key"].`
  if (!isContainer(value)) return `${here} is ${preview(value, 60)}, which has no "${key}".`
  const { keys, items, cut } = value
  const miss = `${here} has no "${key}"${cut ? ' in the part of it that was recorded' : ''}`
  if (items.length === 0) return cut ? `${miss}.` : `${miss}: it is empty.`
  const texts = keys?.map((other) => (typeof other === 'string' ? other : preview(other)))
  const index = texts ? texts.indexOf(nearest(key, texts) ?? '') : items.length - 1
  return `${miss}; the ${texts ? 'nearest' : 'last'} is ${formatPath([...reached, stepTo(value, index)], name)}.`
}
