import { classOf } from './class-of.ts'

/** An error in what a test was asked to do, as opposed to a failure that it found or an error of the app's. */
export class Misuse extends Error {}

/** Makes a `Misuse`. `problem` is the rest of a sentence. */
export function misuse(problem: string, cause?: unknown): Misuse {
  return new Misuse(`Stress test: ${problem}`, cause === undefined ? {} : { cause })
}

/** The text of whatever was thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof Error || ['Error', 'DOMException'].includes(classOf(error)))
    return (error as Error).message
  return typeof error === 'object' && error !== null ? 'An object was thrown' : String(error)
}
