import { captureStack, isV8Stack, stackTextOf } from './stack-text.ts'

/** The part of V8's `CallSite` that is cheap to ask for. */
interface CallSite {
  getPosition(): number
  getScriptNameOrSourceURL(): string | null | undefined
}

const MAX_URLS = 5000
const urlIds = new Map<string | null | undefined, number>()
let lastUrlId = 0
/** Firefox has `captureStackTrace` too, but no such frames. */
let isSupported: boolean | undefined

/**
 * A number that stands for the top `depth` frames of the stack below `caller`, in V8 alone. The text of a stack
 * costs several times as much, as the engine must work out each frame's name, line and column.
 */
export function hashStack(depth: number, caller: (...args: never[]) => unknown): number | undefined {
  if (!(isSupported ??= isV8Stack(stackTextOf(captureStack(1))))) return undefined
  const engine = Error as {
    stackTraceLimit?: unknown
    prepareStackTrace?: unknown
    captureStackTrace?(holder: object, below: unknown): void
  }
  const { stackTraceLimit, prepareStackTrace } = engine
  const holder: { stack?: unknown } = {}
  let hash: unknown
  try {
    engine.stackTraceLimit = depth
    engine.prepareStackTrace = hashCallSites
    engine.captureStackTrace?.(holder, caller)
    hash = holder.stack
  } catch {
    // `Error` is frozen, or the call stack is full.
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace)
  }
  return typeof hash === 'number' ? hash : undefined
}

/** Two hashes together fill the 53 bits of a number, so that two stacks as good as never share one. */
function hashCallSites(_holder: unknown, sites: readonly CallSite[]): number {
  let [low, high] = [0, 0]
  for (const site of sites) {
    const position = site.getPosition()
    const url = idOf(site.getScriptNameOrSourceURL())
    low = Math.imul(Math.imul(low ^ (low >>> 15) ^ position, 0x9e3779b1) ^ url, 0x85ebca6b)
    high = Math.imul(Math.imul(high ^ (high >>> 13) ^ url, 0xc2b2ae35) ^ position, 0x27d4eb2f)
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0)
}

function idOf(url: string | null | undefined): number {
  let id = urlIds.get(url)
  if (id === undefined) {
    if (urlIds.size >= MAX_URLS) urlIds.clear()
    urlIds.set(url, (id = ++lastUrlId))
  }
  return id
}
