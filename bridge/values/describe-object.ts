import { builtIn, GETTER, HOLE, inherited, nameOf, own } from './reflect.ts'
import { UNDEFINED, type Leaf } from './value.ts'

type Describer = (target: object, className: string) => Leaf

const handle = (text: string): Leaf => ({ type: 'handle', text: text.slice(0, 200) })

/** By class name. Each throws for an impostor, such as an app's own class called `Node`. */
const describers = new Map<string, Describer>([
  ['Date', describeDate],
  ['RegExp', describeRegExp],
  ['URL', (target) => ({ type: 'url', text: String(builtIn(URL.prototype, 'href', target)) })],
  ['Element', describeElement],
  ['Node', (target) => handle(String(builtIn(Node.prototype, 'nodeName', target)))],
  ['Event', (target, name) => handle(`${name} ${String(builtIn(Event.prototype, 'type', target))}`)],
  ['Blob', (target, name) => handle(`${name} of ${String(builtIn(Blob.prototype, 'size', target))} bytes`)],
  ['Number', (target) => handle(`Number ${Number.prototype.valueOf.call(target)}`)],
  ['String', (target) => handle(`String ${String.prototype.valueOf.call(target)}`)],
  ['Boolean', (target) => handle(`Boolean ${Boolean.prototype.valueOf.call(target)}`)],
  // Every React fiber leads to the whole tree.
  ['FiberNode', () => handle('React fiber')],
])

/** Describes an object that is shown as text and not walked. Gives `undefined` for any other. */
export function describeObject(target: object, lineage: readonly string[]): Leaf | undefined {
  const className = lineage[0] ?? 'Object'
  if (target === globalThis || (className === 'Window' && own(target, 'window') === GETTER))
    return handle('Window')
  if (isReactTag(own(target, '$$typeof'))) return describeReactObject(target)
  if (className === 'Object' && lineage.length === 1) return undefined
  if (own(target, '_reactName') !== HOLE && own(target, 'nativeEvent') !== HOLE) {
    const type = own(target, 'type')
    return handle(typeof type === 'string' ? `SyntheticEvent ${type}` : 'SyntheticEvent')
  }
  // A File is a Blob, but has entries to list.
  if (lineage.includes('File')) return undefined
  for (const name of lineage) {
    try {
      const leaf = describers.get(name)?.(target, className)
      if (leaf) return leaf
    } catch {
      // It has the name of a built-in class but is not one.
    }
  }
  return undefined
}

/** Names a built-in whose content is out of reach, such as a Promise, a WeakMap or a generator. */
export function describeOpaque(target: object): Leaf | undefined {
  const tag = inherited(target, Symbol.toStringTag)
  if (typeof tag !== 'string') return undefined
  return (tag.startsWith('Temporal.') && describeTemporal(target, tag)) || handle(tag)
}

/** Describes a value that is no object, no string and not plain JSON. */
export function describePrimitive(source: unknown): Leaf {
  if (source === HOLE) return { type: 'hole', text: 'empty' }
  if (source === GETTER) return { type: 'getter', text: '(getter)' }
  switch (typeof source) {
    case 'number':
      return { type: 'number', text: Object.is(source, -0) ? '-0' : String(source) }
    case 'bigint':
      return { type: 'bigint', text: `${source}n` }
    case 'symbol':
      return { type: 'symbol', text: String(source) }
    case 'function':
      return { type: 'function', text: `ƒ ${nameOf(source)}()` }
    default:
      return UNDEFINED
  }
}

/** It calls the `toString` of the global `Temporal`, never one that a subclass or the object has. */
function describeTemporal(target: object, tag: string): Leaf | undefined {
  try {
    const classes = Reflect.get(globalThis, 'Temporal') as Record<string, { prototype: object }>
    const toString = own(classes[tag.slice('Temporal.'.length)]?.prototype ?? {}, 'toString') as () => string
    return { type: 'temporal', text: `${tag} ${toString.call(target)}` }
  } catch {
    return undefined
  }
}

function describeDate(target: object): Leaf {
  const time = Date.prototype.getTime.call(target)
  return { type: 'date', text: Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString() }
}

function describeRegExp(target: object): Leaf {
  // The built-in `flags` getter reads each flag as a property, which a subclass could have replaced.
  const flags = Object.entries({
    d: 'hasIndices',
    g: 'global',
    i: 'ignoreCase',
    m: 'multiline',
    s: 'dotAll',
    u: 'unicode',
    v: 'unicodeSets',
    y: 'sticky',
  })
    .filter(([, flag]) => flag in RegExp.prototype && builtIn(RegExp.prototype, flag, target))
    .map(([letter]) => letter)
  return { type: 'regexp', text: `/${String(builtIn(RegExp.prototype, 'source', target))}/${flags.join('')}` }
}

function describeElement(target: object): Leaf {
  const tag = String(builtIn(Element.prototype, 'localName', target))
  const id = Element.prototype.getAttribute.call(target, 'id')
  const classes = Element.prototype.getAttribute.call(target, 'class')?.match(/\S+/g) ?? []
  return handle(
    `<${tag}${id ? `#${id}` : ''}${classes
      .slice(0, 3)
      .map((name) => `.${name}`)
      .join('')}>`,
  )
}

function isReactTag(tag: unknown): boolean {
  return typeof tag === 'symbol' && Symbol.keyFor(tag)?.startsWith('react.') === true
}

function describeReactObject(target: object): Leaf {
  if (own(target, 'props') === HOLE) return handle('React object')
  const type = own(target, 'type')
  return handle(`<${(typeof type === 'string' ? type : nameOf(type)) || 'Anonymous'} />`)
}
