import type { Registration } from '../handlers/registration.ts'
import { rejoin } from './dispatch-queue.ts'
import type { Pipeline } from './pipeline.ts'

/** Something that keeps a dispatch from settling: a handler in flight, or a timer that will start one. */
export interface Wait {
  readonly registration: Registration | undefined
  /** An abort waits for code that is running, but not for a timer. */
  readonly isRunning: boolean
  /** Set for the wait for a handler's debounce. */
  readonly isDebounce?: true
  /** The dispatch waits for it no longer. `timeout` is set if that is because time ran out. */
  abandon(reason: string | undefined, timeout?: Error): void
}

/** Holds a dispatch until a retry is due. Without a delay that takes a microtask, and no timer. */
export function pause(
  pipeline: Pipeline,
  registration: Registration | undefined,
  delay: number | undefined,
  blocks: boolean,
  retry: () => void,
  onAbandon?: () => void,
): void {
  let isAbandoned = false
  const end = (): void => {
    if (!isAbandoned) rejoin(pipeline, () => pipeline.resume(wait, retry))
  }
  const timer = delay ? setTimeout(end, delay) : void Promise.resolve().then(end)
  const wait: Wait = {
    registration,
    isRunning: false,
    abandon() {
      isAbandoned = true
      clearTimeout(timer)
      onAbandon?.()
    },
  }
  pipeline.waitFor(wait, blocks)
}
