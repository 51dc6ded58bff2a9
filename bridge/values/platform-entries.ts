import { builtIn } from './reflect.ts'

type Entries = [key: string, value: unknown][]
type Reader = (target: object) => Entries

interface Pairs {
  readonly prototype: { forEach(visit: (value: unknown, key: string) => void): void }
}

const fields = (prototype: object, target: object, keys: string[]): Entries =>
  keys.map((key) => [key, builtIn(prototype, key, target)])

function pairs({ prototype }: Pairs, target: object): Entries {
  const entries: Entries = []
  prototype.forEach.call(target, (value, key) => entries.push([key, value]))
  return entries
}

/** By class name. Each uses only the platform's own getters, reads no body, and throws for an impostor. */
const readers = new Map<string, Reader>([
  ['Headers', (target) => pairs(Headers, target)],
  ['FormData', (target) => pairs(FormData, target)],
  ['URLSearchParams', (target) => pairs(URLSearchParams, target)],
  [
    'Request',
    (target) => fields(Request.prototype, target, ['method', 'url', 'headers', 'mode', 'bodyUsed']),
  ],
  [
    'Response',
    (target) =>
      fields(Response.prototype, target, [
        'status',
        'statusText',
        'ok',
        'url',
        'type',
        'redirected',
        'headers',
        'bodyUsed',
      ]),
  ],
  [
    'File',
    (target) => [
      ...fields(File.prototype, target, ['name']),
      ...fields(Blob.prototype, target, ['size', 'type']),
      ...fields(File.prototype, target, ['lastModified']),
    ],
  ],
  ['DOMRectReadOnly', (target) => fields(DOMRectReadOnly.prototype, target, ['x', 'y', 'width', 'height'])],
])

/** These have a body or bytes that are not read. */
const WITH_BODY = new Set(['Request', 'Response', 'File'])

/** The content of a built-in object that has no fields of its own, or `undefined` for any other. Keys may repeat. */
export function platformEntries(
  target: object,
  lineage: readonly string[],
): { entries: Entries; hasBody: boolean } | undefined {
  for (const name of lineage) {
    try {
      const entries = readers.get(name)?.(target)
      if (entries) return { entries, hasBody: WITH_BODY.has(name) }
    } catch {
      // It has the name of a built-in class but is not one.
    }
  }
  return undefined
}
