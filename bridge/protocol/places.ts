import * as v from 'valibot'
import { count } from './fields.ts'

/** Above this rate, events are recorded without their places. */
export const MAX_PLACES_PER_SECOND = 2000

/** One call in a stack. */
export const frameSchema = v.object({
  function: v.optional(v.string()),
  /** If it is `mapped`, a path relative to the project. Otherwise the script's address, without its query. */
  file: v.string(),
  /** Both count from 1. */
  line: count,
  column: count,
  /** `pending` until the page has looked for a source map, and `none` if it found none for this place. */
  mapping: v.picklist(['mapped', 'pending', 'none']),
  /** It is code of Actionscope, React or another dependency. */
  isFolded: v.optional(v.boolean()),
})

/** One call in a stack. */
export type Frame = v.InferOutput<typeof frameSchema>

/** The innermost thing that the event happened in. */
export const startedBySchema = v.variant('kind', [
  /** A handler run, which the event's `cause` names. */
  v.object({ kind: v.literal('run') }),
  /** A listener for the event's `input`. */
  v.object({ kind: v.literal('input') }),
  /** React 18 does not name the component. */
  v.object({ kind: v.literal('effect'), component: v.optional(v.string()) }),
  v.object({ kind: v.literal('render'), component: v.optional(v.string()) }),
  /** A store's listener, and the id of the write that it was called for. */
  v.object({ kind: v.literal('listener'), write: count }),
  /** The panel, or a stress test. */
  v.object({ kind: v.literal('panel') }),
  /** Any other code: a timer, a socket, a promise, or a module as it loads. */
  v.object({ kind: v.literal('callback') }),
])

/** What set an event off. */
export type StartedBy = v.InferOutput<typeof startedBySchema>

/** Something that the user did. It never holds what was typed. */
export const inputSchema = v.object({
  /** The same for all the DOM events of one input, such as a click and the submit that follows from it. */
  id: count,
  /** The DOM event's type, such as `click`. */
  type: v.string(),
  /** Such as `button "Pay"`. */
  target: v.string(),
})

/** Something that the user did. */
export type UserInput = v.InferOutput<typeof inputSchema>

/** The answer to the `source` command. */
export const sourceSchema = v.object({
  /** A few lines round the frame: of the original if it is mapped, else of the served script. Empty if not known. */
  lines: v.array(v.string()),
  /** The number of `lines[0]`. */
  firstLine: count,
  /** The frame in the script as it was served, for the Sources panel. */
  served: v.object({ url: v.string(), line: count, column: count }),
  /** The original's address as DevTools lists it, if the frame is mapped. */
  url: v.optional(v.string()),
  /** The original's absolute path, if the dev server tells it. */
  path: v.optional(v.string()),
  /** Whether the page knows a dev server that `open-in-editor` can ask. */
  canOpenInEditor: v.boolean(),
})

/** The source round a frame, and the ways to open it. */
export type Source = v.InferOutput<typeof sourceSchema>

/** A stack's place: its innermost frame of the app's own code. */
export function placeOf(frames: readonly Frame[]): Frame | undefined {
  return frames.find(({ isFolded }) => !isFolded)
}

export function isSamePlace(a: Frame, b: Frame): boolean {
  return a.file === b.file && a.line === b.line && a.column === b.column
}

/** Such as `saveDraft Editor.tsx:42`. */
export function formatPlace({ function: name, file, line }: Frame): string {
  return `${name ? `${name} ` : ''}${file.split('/').at(-1) || file}:${line}`
}
