import { GETTER, HOLE } from './reflect.ts'
import type { Leaf } from './value.ts'

/** Says of a key and its value whether the value must not be described. */
export type Redactor = (key: string, value: unknown) => boolean

/** Stands in the place of a value that the redactor named. */
export const REDACTED: Leaf = { type: 'handle', text: '(redacted)' }

/** Applies the app's rule. An object that the rule has named once stays hidden, under any key. */
export class Redaction {
  /** How many objects have been hidden so far. */
  count = 0
  readonly #rule: Redactor
  readonly #hidden = new WeakSet<object>()

  constructor(rule: Redactor) {
    this.#rule = rule
  }

  hides(key: unknown, value: unknown): boolean {
    const isObject = typeof value === 'object' && value !== null
    if (isObject && this.#hidden.has(value)) return true
    if (value === HOLE || !this.#rule(keyText(key), value === GETTER ? undefined : value)) return false
    if (isObject) {
      this.#hidden.add(value)
      this.count++
    }
    return true
  }
}

function keyText(key: unknown): string {
  if (typeof key === 'symbol') return key.description ?? ''
  if (typeof key === 'string') return key
  return typeof key === 'number' || typeof key === 'bigint' || typeof key === 'boolean' ? String(key) : ''
}
