/** Time and timers. */
export interface Timers {
  now(): number
  /** Returns a function that cancels the task. */
  after(milliseconds: number, task: () => void): () => void
}

/** The count so far. A dispatch is counted when it settles. */
export interface LoadReport {
  readonly totalActions: number
  readonly successfulActions: number
  readonly failedActions: number
  readonly averageResponseTime: number
}

export interface LoadOptions {
  /** Makes one dispatch, and resolves to whether it succeeded. */
  readonly dispatch: (index: number) => Promise<boolean>
  readonly count: number
  /** From the start of one dispatch to the start of the next. Slow ones overlap, as they would for a user. */
  readonly interval: number
  readonly timers: Timers
  readonly onProgress: (report: LoadReport, isFinished: boolean) => void
}

/** With no interval, the page gets a turn to paint this often. */
const SLICE_MS = 8
const PROGRESS_MS = 100

/** Makes `count` dispatches. Returns a function that stops at once and gives the count so far. */
export function runLoad({ dispatch, count, interval, timers, onProgress }: LoadOptions): () => LoadReport {
  let started = 0
  let settled = 0
  let succeeded = 0
  let totalTime = 0
  let isStopped = false
  let cancelPause: (() => void) | undefined
  let cancelProgress: (() => void) | undefined

  const report = (): LoadReport => ({
    totalActions: settled,
    successfulActions: succeeded,
    failedActions: settled - succeeded,
    averageResponseTime: settled === 0 ? 0 : totalTime / settled,
  })

  const stop = (): LoadReport => {
    isStopped = true
    cancelPause?.()
    cancelProgress?.()
    return report()
  }

  const measure = async (index: number): Promise<void> => {
    const start = timers.now()
    const isSuccess = await dispatch(index)
    if (isStopped) return
    totalTime += timers.now() - start
    if (isSuccess) succeeded++
    if (++settled === count) return onProgress(stop(), true)
    cancelProgress ??= timers.after(PROGRESS_MS, () => {
      cancelProgress = undefined
      onProgress(report(), false)
    })
  }

  const runSlice = async (): Promise<void> => {
    const end = timers.now() + SLICE_MS
    do {
      const measured = measure(started++)
      // A dispatch that is already done is timed before the next one starts, and not along with it.
      await Promise.race([measured, settlingTurns()])
    } while (!isStopped && started < count && interval === 0 && timers.now() < end)
    if (!isStopped && started < count) cancelPause = timers.after(interval, () => void runSlice())
  }

  cancelPause = timers.after(0, () => void runSlice())
  return stop
}

/** More microtasks than the result of a synchronous dispatch needs to come back. */
async function settlingTurns(): Promise<void> {
  for (let turn = 0; turn < 10; turn++) await Promise.resolve()
}
