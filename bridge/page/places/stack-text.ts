/** A call, as the browser tells it: in the script that was served. */
export interface ServedFrame {
  /** The function's name. Firefox names an anonymous one after the function that it is in. */
  readonly name: string | undefined
  readonly isAnonymous: boolean
  readonly url: string
  readonly line: number
  readonly column: number
  /** It is not on the call stack now, but waits for what is. */
  readonly isAsync: boolean
}

/** A stack keeps this many frames. */
export const MAX_FRAMES = 30
/** Starts the name of the function in which the recorder waits for a run. */
export const RUN_MARKER = 'actionscope_'

const V8_START = '\n    at '
// The usual parsers take the parentheses out of an address, and Next.js has them in its own.
const V8_FRAME = /^ {4}at (async )?(?:(.*?) \()?(.+):(\d+):(\d+)\)?$/
const FIREFOX_FRAME = /^(?:([^*@]*)\*)?([^@]*)@(.+):(\d+):(\d+)$/
/** Code from `eval`, from the console, or of the engine itself. */
const NO_SCRIPT = /^eval at |<anonymous>| > (eval|Function)|^debugger eval|^node:/
/** V8 makes up a name from the words near an anonymous function: `Cart.on.id` for `on(() => {}, { id })` in `Cart`. */
const V8_GUESS = /^[\w$]+(\.[\w$]+){2,}$/
const MAX_LINE = 2000

/** An error whose stack has up to `depth` frames, where the engine has such a limit. */
export function captureStack(depth: number): Error {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit')
  if (typeof limit !== 'number') return new Error()
  Reflect.set(Error, 'stackTraceLimit', depth)
  try {
    return new Error()
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit)
  }
}

/** Reading it costs more than capturing it, and makes the error release the objects of its frames. */
export function stackTextOf(error: Error | undefined): string {
  try {
    const stack = error?.stack
    return typeof stack === 'string' ? stack : ''
  } catch {
    // The app's own `Error.prepareStackTrace` threw.
    return ''
  }
}

/** Whether the text is V8's, which lists the functions that await the current one. */
export function isV8Stack(text: string): boolean {
  return text.includes(V8_START)
}

/** The part of a stack that is the same each time: without the message, the run's marker, and frames past the limit. */
export function trimStack(text: string): string {
  const start = Math.max(0, text.indexOf(V8_START))
  let end = start
  for (let frame = 0; frame < MAX_FRAMES && end >= 0; frame++) end = text.indexOf('\n', end + 1)
  const frames = text.slice(start, end < 0 ? undefined : end)
  const marker = frames.indexOf(` ${RUN_MARKER}`)
  return marker < 0 ? frames : frames.slice(0, frames.lastIndexOf('\n', marker))
}

/** The frames that are in a script, innermost first. */
export function parseStack(text: string): ServedFrame[] {
  const isV8 = isV8Stack(text)
  const frames: ServedFrame[] = []
  let isAsync = false
  for (const row of text.split('\n')) {
    const match = row.length > MAX_LINE ? null : (isV8 ? V8_FRAME : FIREFOX_FRAME).exec(row)
    if (!match) continue
    const [, asyncCause, name = '', url = '', line, column] = match
    // With DevTools open, Firefox goes on to the code that set a timer or a listener. That does not wait for it.
    if (asyncCause !== undefined && asyncCause.trim() !== 'async') break
    isAsync ||= asyncCause !== undefined
    if (NO_SCRIPT.test(url)) continue
    frames.push({ ...parseName(name), url, line: Number(line), column: Number(column), isAsync })
  }
  return frames
}

/** From V8's `new Cart`, `Object.save [as run]` and `Cart.<anonymous>`, and Firefox's `Cart/save/<`. */
function parseName(text: string): Pick<ServedFrame, 'name' | 'isAnonymous'> {
  const path = text.replace(/ \[as .*/, '')
  if (path === 'eval' || path.endsWith('<anonymous>') || V8_GUESS.test(path))
    return { name: undefined, isAnonymous: true }
  const name = path.match(/[^\s./<]+/g)?.at(-1)
  return { name, isAnonymous: name === undefined || text.endsWith('<') }
}
