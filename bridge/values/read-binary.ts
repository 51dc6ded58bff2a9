import { builtIn, sizeOfTypedArray } from './reflect.ts'

/** A stretch of a buffer or typed array, as text. */
export interface BinaryReading {
  readonly name: string
  readonly text: string
  /** Where the text stops, and how many elements there are in all. */
  readonly end: number
  readonly length: number
}

/** Reads up to `maxBytes` from element `from` on. Gives `undefined` for anything that is not binary. */
export function readBinary(
  target: object,
  lineage: readonly string[],
  from: number,
  maxBytes: number,
): BinaryReading | undefined {
  const view = elementsOf(target, lineage)
  if (!view) return undefined
  const length = sizeOfTypedArray(view, 'length')
  const width = sizeOfTypedArray(view, 'byteLength') / length || 1
  const end = Math.min(length, from + Math.floor(maxBytes / width))
  const elements: unknown[] = []
  for (let index = from; index < end; index++) elements.push(Reflect.get(view, index))
  return { name: `${lineage[0] ?? 'Binary'}(${length})`, text: joinElements(elements), end, length }
}

/** Elements as text. `join` alone would drop the sign of -0. */
export function joinElements(elements: readonly unknown[]): string {
  return elements.map((element) => (Object.is(element, -0) ? '-0' : element)).join(', ')
}

/** A typed array over the content of a buffer or a view, or `undefined` for any other object. */
export function elementsOf(target: object, lineage: readonly string[]): object | undefined {
  if (ArrayBuffer.isView(target)) {
    if (!lineage.includes('DataView')) return target
    const [buffer, offset, length] = ['buffer', 'byteOffset', 'byteLength'].map((key) =>
      builtIn(DataView.prototype, key, target),
    )
    return new Uint8Array(buffer as ArrayBuffer, Number(offset), Number(length))
  }
  if (!lineage.includes('ArrayBuffer')) return undefined
  // A buffer that was transferred away has no bytes, and refuses a view.
  return builtIn(ArrayBuffer.prototype, 'byteLength', target)
    ? new Uint8Array(target as ArrayBuffer)
    : new Uint8Array()
}
