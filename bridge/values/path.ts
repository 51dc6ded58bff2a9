import { isBareKey, preview } from './preview.ts'
import type { Container, Value } from './value.ts'

/** One step into a container: by key in an object, Map or error; by position in an array or Set. */
export interface Step {
  readonly into: Container['type']
  readonly key: Value
}

export type Path = readonly Step[]

/** The step from a container to its entry at `index`. */
export function stepTo(container: Container, index: number): Step {
  return { into: container.type, key: container.keys ? (container.keys[index] ?? null) : index }
}

/** A path as it would be written in code, such as `items[0].name`, after `root` if one is given. */
export function formatPath(path: Path, root = ''): string {
  return path.reduce((text, { into, key }) => {
    if (into === 'map') return `${text}.get(${preview(key, 1000)})`
    if (typeof key === 'string' && isBareKey(key)) return text ? `${text}.${key}` : key
    return `${text}[${preview(key, 1000)}]`
  }, root)
}
