import { launch } from './dispatcher.ts'
import { type Report, resultsOf, startReport } from './execution-report.ts'
import type { Pipeline } from './pipeline.ts'

/** The promise of `dispatch()`, for a pipeline that is on its way. */
export function promiseResults(pipeline: Pipeline): Promise<unknown[]> {
  if (pipeline.isSettled && !pipeline.failures) return Promise.resolve(resultsOf(pipeline))
  const promise = new Promise<unknown[]>((resolve, reject) => {
    pipeline.onSettled(() =>
      pipeline.failures ? reject(pipeline.failures[0].thrown) : resolve(resultsOf(pipeline)),
    )
  })
  // The outermost dispatch of a runaway carries its error. The rest must not each be an unhandled rejection.
  if (pipeline.loop && pipeline.loop.origin !== pipeline) promise.catch(() => {})
  return promise
}

/** Launches a pipeline, and promises what `read` takes from its report. Only a `merger` can make it reject. */
export function promiseReport<Account>(
  pipeline: Pipeline,
  read: (pipeline: Pipeline, report: Report) => Account,
): Promise<Account> {
  const report = startReport(pipeline)
  launch(pipeline)
  return new Promise((resolve, reject) => {
    pipeline.onSettled(() => {
      try {
        resolve(read(pipeline, report))
      } catch (error) {
        reject(error)
      }
    })
  })
}
