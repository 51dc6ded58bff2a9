import { followLink } from './links.ts'
import { isBareKey, preview } from './preview.ts'
import { contentOf, isContainer, type Container, type Value } from './value.ts'

/** One step into a container: by key in an object, Map or error; by position in an array or Set. */
export interface Step {
  readonly into: Container['type']
  readonly key: Value
}

/** The steps from a value to one of its parts. */
export type Path = readonly Step[]

/** The step from a container to its entry at `index`. */
export function stepTo(container: Container, index: number): Step {
  return { into: container.type, key: container.keys ? (container.keys[index] ?? null) : index }
}

/** Keys that are descriptions count as the same if they read the same. */
function isSameStep(a: Step | undefined, b: Step | undefined): boolean {
  if (!a || !b || a.into !== b.into) return false
  return a.key === b.key || (typeof a.key === 'object' && contentOf(a.key) === contentOf(b.key))
}

/** Whether `path` is `start`, or lies inside it. */
export function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length && start.every((step, index) => isSameStep(step, path[index]))
}

/** Whether two paths lead to the same part. */
export function isSamePath(a: Path, b: Path): boolean {
  return a.length === b.length && startsWith(a, b)
}

/** The position of the entry that a step leads to, or -1. */
export function indexOfStep(container: Container, step: Step): number {
  const { type, keys, items } = container
  if (type !== step.into) return -1
  if (keys) return keys.findIndex((key) => isSameStep({ into: type, key }, step))
  return typeof step.key === 'number' && step.key in items ? step.key : -1
}

/** What is at a path, if anything. It follows links. */
export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  return path.reduce(
    (value, step) =>
      isContainer(value) ? followLink(root, value.items[indexOfStep(value, step)]) : undefined,
    root,
  )
}

/** A path as it would be written in code, such as `items[0].name`, after `root` if one is given. */
export function formatPath(path: Path, root = ''): string {
  return path.reduce((text, { into, key }) => {
    if (into === 'map') return `${text}.get(${preview(key, 1000)})`
    if (typeof key === 'string' && isBareKey(key)) return text ? `${text}.${key}` : key
    return `${text}[${preview(key, 1000)}]`
  }, root)
}
