import { isError, isInstance, isNode } from '../realms.ts'

const MAX_DEPTH = 8
const MAX_ITEMS = 100
const MAX_VALUES = 1000
const MAX_CHARACTERS = 1000

/** The text, or its start and `…` if it is too long to keep or show. */
export function clip(text: string): string {
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text
}

/**
 * A copy of bounded size, made of primitives, plain objects and arrays, that refers to no object of the
 * original. It runs no getter but the platform's own, and never throws. `…` marks what was left out.
 */
export function summarize(root: unknown): unknown {
  const ancestors = new Set<object>()
  let budget = MAX_VALUES

  function visit(value: unknown): unknown {
    budget--
    if (typeof value === 'string') return clip(value)
    if (typeof value === 'function') return '[Function]'
    if (typeof value !== 'object' || value === null) return value
    if (ancestors.has(value)) return '[Circular]'
    ancestors.add(value)
    try {
      return label(value) ?? (ancestors.size > MAX_DEPTH ? '…' : copy(value))
    } catch {
      return '[Unreadable]'
    } finally {
      ancestors.delete(value)
    }
  }

  function copy(value: object): unknown {
    const read = (key: PropertyKey): unknown => visit(ownValue(value, key))
    if (Array.isArray(value)) return take(value.keys(), read, '…')
    if (isInstance(value, Map) || isInstance(value, Set)) return take<unknown>(value, visit, '…')
    const hasHiddenFields = isError(value)
    const keys = hasHiddenFields
      ? Object.getOwnPropertyNames(value).filter((key) => key !== 'stack')
      : Object.keys(value)
    const fields = take(keys, (key) => [clip(key), read(key)], ['…', '…']) as [string, unknown][]
    return Object.fromEntries(hasHiddenFields ? [['name', className(value)], ...fields] : fields)
  }

  function take<Item>(items: Iterable<Item>, map: (item: Item) => unknown, more: unknown): unknown[] {
    const taken: unknown[] = []
    for (const item of items) {
      if (taken.length === MAX_ITEMS || budget <= 0) return [...taken, more]
      taken.push(map(item))
    }
    return taken
  }

  return visit(root)
}

/** A line of text for an object whose fields say nothing, or lead to the whole page. */
function label(value: object): string | undefined {
  const event = Object(ownValue(value, 'nativeEvent') ?? value) as object
  if ('composedPath' in event) return `[${className(event)} ${(event as Event).type}]`
  if (isNode(value)) {
    const id = (value as Partial<Element>).getAttribute?.('id')
    return `<${value.nodeName.toLowerCase()}${id ? `#${id}` : ''}>`
  }
  if (ownValue(value, '$$typeof')) return '[React element]'
  if (isInstance(value, Date)) return Date.prototype.toJSON.call(value) ?? 'Invalid Date'
  if (isError(value) && className(value) === 'DOMException') return `${value.name}: ${value.message}`
  if (isInstance(value, RegExp) || isInstance(value, URL)) return clip(String(value))
  const isBinary = isInstance(value, ArrayBuffer) || ArrayBuffer.isView(value)
  return isBinary || value === globalThis || isInstance(value, Promise) ? `[${className(value)}]` : undefined
}

function ownValue(owner: object, key: PropertyKey): unknown {
  const field = Object.getOwnPropertyDescriptor(owner, key)
  return field?.get ? '[Getter]' : field?.value
}

function className(value: object): string {
  return (Object.getPrototypeOf(value) as object).constructor.name
}

/** Any value as text, such as `TypeError: x is not a function` for an error. Never throws. */
export function toText(value: unknown): string {
  try {
    return String(value)
  } catch {
    return '[Unreadable]'
  }
}
