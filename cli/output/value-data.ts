import { preview } from '../../bridge/values/preview.ts'
import { printLiteral } from '../../bridge/values/print-literal.ts'
import { isContainer, type Value } from '../../bridge/values/value.ts'

/** A value as plain JSON. What JSON lacks is under a key that starts with `$`, so the app's own such keys get a second. */
export function valueData(value: Value): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (!isContainer(value)) return { $text: printLiteral(value) }
  const { type, keys = [], cut } = value
  const items = value.items.map(valueData)
  const rest = cut && { $cut: cut.rest }
  if (type === 'array') return rest ? [...items, rest] : items
  if (type === 'set') return { $set: items, ...rest }
  if (type === 'map')
    return { $map: items.map((item, index) => [valueData(keys[index] ?? null), item]), ...rest }
  return { ...Object.fromEntries(items.map((item, index) => [keyText(keys[index] ?? null), item])), ...rest }
}

function keyText(key: Value): string {
  return typeof key === 'string' ? key.replace(/^\$/, '$$$$') : preview(key, Infinity)
}
