/**
 * A description of a JavaScript value that survives JSON. What JSON can say stands as itself. The app's keys
 * travel as data in `keys`, never as property names, so none can pose as a tag or reach a prototype.
 */
export type Value = string | number | boolean | null | Leaf | Container

/** Recordings hold these names, so none may change. */
export const LEAF_TYPES = [
  'undefined',
  'number',
  'bigint',
  'symbol',
  'string',
  'function',
  'date',
  'regexp',
  'url',
  'binary',
  'hole',
  'getter',
  'cycle',
  'handle',
  'link',
  'temporal',
] as const

/** Recordings hold these too. */
export const CONTAINER_TYPES = ['object', 'array', 'map', 'set', 'error'] as const

/**
 * A value shown as text. A `string` leaf is one that was cut; a `handle` is named but not walked. A `link` stands for
 * the container with the same `id`, and its text is the path to that.
 */
export interface Leaf {
  readonly type: (typeof LEAF_TYPES)[number]
  readonly text: string
  readonly name?: string
  readonly cut?: Cut
  /** Tells apart two values that cannot be seen into. */
  readonly id?: number
  readonly excerpt?: Excerpt
}

/** For a string or buffer that first differs from its version before in the part that was cut: both, at that place. */
export interface Excerpt {
  /** The handle of the version before. */
  readonly handle: number
  readonly from: number
  readonly before: string
  readonly after: string
}

/** A value with entries. Arrays and Sets have no `keys`; `name` is the class, unless it is the plain one. */
export interface Container {
  readonly type: (typeof CONTAINER_TYPES)[number]
  readonly name?: string
  readonly keys?: readonly Value[]
  readonly items: readonly Value[]
  /** Which object it is, if a link leads to it or a part of its state cannot be seen. */
  readonly id?: number
  readonly cut?: Cut
}

/** Says that `rest` entries or characters, from position `at`, were left out, and how to ask for them. */
export interface Cut {
  readonly at: number
  readonly rest: number
  readonly handle: number
}

/** How deep a value may nest. A container at this depth is sent empty, marked as cut. */
export const MAX_DEPTH = 200

/** Whether it has entries. */
export function isContainer(value: Value | undefined): value is Container {
  return typeof value === 'object' && value !== null && 'items' in value
}

/** Whether it is shown as text, and is not plain JSON. */
export function isLeaf(value: Value | undefined): value is Leaf {
  return typeof value === 'object' && value !== null && 'text' in value
}

/** The value under a key of an object, Map or error. */
export function field(container: Container, key: string): Value | undefined {
  return container.items[container.keys?.indexOf(key) ?? -1]
}

/** A text that is the same for two values that read the same, whichever objects they are. */
export function contentOf(value: Value): string {
  // The app's own keys are never property names here, and a quote inside a string is escaped.
  return JSON.stringify(value).replace(/,"id":\d+/g, '')
}

/** The description of `undefined`. */
export const UNDEFINED: Leaf = { type: 'undefined', text: 'undefined' }
