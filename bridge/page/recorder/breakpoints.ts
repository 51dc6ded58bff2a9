import type { Breakpoint } from '../../protocol/breakpoints.ts'
import { diff } from '../../values/diff.ts'
import { formatPath, type Path, type Step } from '../../values/path.ts'
import { HOLE, own } from '../../values/reflect.ts'
import type { Value } from '../../values/value.ts'
import type { Capture } from '../history/capture.ts'
import { pauseInDebugger } from './pause.ts'

/** Each is checked on every write. */
const MAX_BREAKPOINTS = 100

/** The breakpoints of all panels. The recorders call it while the app's code is still on the stack. */
export class Breakpoints {
  /** Called when the page runs again after a pause. */
  onResume: (() => void) | undefined
  readonly #capture: Capture
  #all: { readonly id: number; readonly panel: string; readonly breakpoint: Breakpoint }[] = []
  #lastId = 0

  constructor(capture: Capture) {
    this.#capture = capture
  }

  of(panel: string): { id: number; breakpoint: Breakpoint }[] {
    return this.#all.filter((set) => set.panel === panel).map(({ id, breakpoint }) => ({ id, breakpoint }))
  }

  add(panel: string, breakpoint: Breakpoint): void {
    if (this.of(panel).some((set) => JSON.stringify(set.breakpoint) === JSON.stringify(breakpoint))) return
    if (this.#all.length >= MAX_BREAKPOINTS)
      throw new Error(`The page already has ${MAX_BREAKPOINTS} breakpoints. Clear one first.`)
    this.#all.push({ id: ++this.#lastId, panel, breakpoint })
  }

  /** With no `id`, all of that panel's. */
  clear(panel: string, id?: number): void {
    this.#all = this.#all.filter((set) => set.panel !== panel || (id !== undefined && set.id !== id))
  }

  dispatched(register: number, action: string): void {
    for (const { breakpoint } of this.#all) {
      if (breakpoint.on === 'dispatch' && breakpoint.register === register && breakpoint.action === action)
        return this.#pause(`${action} is dispatched`)
    }
  }

  written(store: number, name: string, before: unknown, after: unknown): void {
    for (const { breakpoint } of this.#all) {
      if (breakpoint.on !== 'change' || breakpoint.store !== store) continue
      const { path } = breakpoint
      if (!Object.is(this.#read(before, path), this.#read(after, path)))
        return this.#pause(`${formatPath(path, name)} has changed`)
    }
  }

  #pause(reason: string): void {
    pauseInDebugger(reason)
    this.onResume?.()
  }

  #read(root: unknown, path: Path): unknown {
    const describe = (key: unknown): Value => this.#capture.value(key).value
    try {
      return path.reduce((value, step) => readStep(value, step, describe), root)
    } catch {
      // A proxy of the app's may throw.
      return HOLE
    }
  }
}

/** Calls no getter. `describe` encodes a Map's key, to find the one that the step means. */
function readStep(value: unknown, { into, key }: Step, describe: (key: unknown) => Value): unknown {
  if (typeof value !== 'object' || value === null) return HOLE
  if (into === 'map' && value instanceof Map) {
    if (value.has(key)) return value.get(key)
    for (const [other, item] of value) if (!diff(describe(other), key)) return item
    return HOLE
  }
  if (into === 'set' && value instanceof Set)
    return typeof key === 'number' && key < value.size ? [...value][key] : HOLE
  return typeof key === 'string' || typeof key === 'number' ? own(value, key) : HOLE
}
