import { isBareKey } from './preview.ts'
import { isContainer, type Container, type Leaf, type Value } from './value.ts'

/** A container that fits in this many characters goes on one line. */
const LINE = 72

/**
 * A whole value as JavaScript source, which `parseLiteral` reads back. What has no literal, such as a function or
 * a part that was cut, is written between angle brackets, where the parser will point at it.
 */
export function printLiteral(value: Value, indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  return isContainer(value) ? printContainer(value, indent) : printLeaf(value)
}

function printLeaf({ type, text, name, cut }: Leaf): string {
  if (cut) return `${JSON.stringify(text)} <${cut.rest} more cut>`
  if (type === 'undefined' || type === 'number' || type === 'bigint' || type === 'regexp') return text
  if (type === 'link') return `<same as ${text}>`
  if (type === 'date') return `new Date(${JSON.stringify(text)})`
  if (type === 'url') return `new URL(${JSON.stringify(text)})`
  return `<${name === undefined ? text : `${name} ${text}`}>`
}

function printContainer({ type, name, keys, items, cut }: Container, indent: string): string {
  const inner = `${indent}  `
  const entries = items.map((item, index) => {
    const text = printLiteral(item, inner)
    const key = keys?.[index]
    if (key === undefined) return text
    return type === 'map' ? `[${printLiteral(key, inner)}, ${text}]` : `${printKey(key)}: ${text}`
  })
  if (cut) entries.push(`<${cut.rest} more cut>`)

  const isObject = type === 'object' || type === 'error'
  const [open, close] = isObject ? ['{', '}'] : ['[', ']']
  const isShort = entries.reduce((length, entry) => length + entry.length + 2, 0) <= LINE
  const gap = isObject && entries.length > 0 ? ' ' : ''
  const body = isShort
    ? gap + entries.join(', ') + gap
    : `\n${entries.map((entry) => `${inner}${entry},\n`).join('')}${indent}`
  const literal = open + body + close
  const className = name ?? (type === 'error' ? 'Error' : undefined)
  const mark = className === undefined ? '' : `<${className}> `
  return mark + (type === 'map' ? `new Map(${literal})` : type === 'set' ? `new Set(${literal})` : literal)
}

function printKey(key: Value): string {
  // In source code, only a computed key makes a property called `__proto__`.
  if (typeof key !== 'string' || key === '__proto__') return `[${printLiteral(key)}]`
  return isBareKey(key) ? key : JSON.stringify(key)
}
