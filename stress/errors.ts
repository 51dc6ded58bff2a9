/** An error in what a test was asked to do, as opposed to a failure that it found or an error of the app's. */
export class UsageError extends Error {}

/** Makes a `UsageError`. `problem` is the rest of a sentence. */
export function usageError(problem: string, cause?: unknown): UsageError {
  return new UsageError(`Stress test: ${problem}`, cause === undefined ? {} : { cause })
}

/** The text of whatever was thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof Error || ['Error', 'DOMException'].includes(classOf(error)))
    return (error as Error).message
  return typeof error === 'object' && error !== null ? 'An object was thrown' : String(error)
}

/** Equal for two errors that were thrown at one place, and whose messages differ only in numbers and ids. */
export function signatureOf(error: unknown): string {
  const message = messageOf(error)
  const stack = String((error as Partial<Error> | null | undefined)?.stack).replace(message, '')
  const place = /^.*:\d+:\d+\)?$/m.exec(stack)?.[0]
  const words = message.replace(/[\w.-]+/g, (word) => (place && /\d/.test(word) ? '#' : word))
  return `${place} ${words}`
}

interface NodeProcess {
  on?(event: string, listener: (error: unknown) => void): unknown
  off?(event: string, listener: (error: unknown) => void): unknown
}

/** Takes the uncaught errors and unhandled rejections of the page or process, until the returned function is called. */
export function catchUncaught(onError: (error: unknown) => void): () => void {
  const { window: page, process: node } = globalThis as { window?: Partial<Window>; process?: NodeProcess }
  const onEvent = (event: Event): void => {
    const { error, reason } = event as { error?: unknown; reason?: unknown }
    // The browser's own notices, such as that of a ResizeObserver loop, come with no error.
    if (event.type === 'error' && (error ?? null) === null) return
    event.preventDefault()
    if (!isReactShowingError()) onError(error ?? reason)
  }
  const listen = (inPage: 'addEventListener' | 'removeEventListener', inNode: 'on' | 'off'): void => {
    for (const type of ['error', 'unhandledrejection']) page?.[inPage]?.(type, onEvent)
    for (const type of ['uncaughtException', 'unhandledRejection']) node?.[inNode]?.(type, onError)
  }
  listen('addEventListener', 'on')
  return () => listen('removeEventListener', 'off')
}

/** React 18 shows the page even an error that a boundary will catch. It throws the others a second time. */
function isReactShowingError(): boolean {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit')
  // In jsdom, React's frame is deeper than the default of 10.
  Reflect.set(Error, 'stackTraceLimit', 30)
  const { stack = '' } = new Error()
  Reflect.set(Error, 'stackTraceLimit', limit)
  return stack.includes('invokeGuardedCallbackDev')
}

/** The name of the built-in class behind a value. Unlike `instanceof`, it holds for a value of another realm. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}
