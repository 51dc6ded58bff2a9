import type { Pipeline } from './pipeline.ts'

/** The promise that `dispatch()` gives for a pipeline that has started. */
export function promiseResults(pipeline: Pipeline): Promise<unknown[]> {
  if (pipeline.isSettled && !pipeline.failure) return Promise.resolve(pipeline.results)
  const promise = new Promise<unknown[]>((resolve, reject) => {
    pipeline.onSettled(() => (pipeline.failure ? reject(pipeline.failure.error) : resolve(pipeline.results)))
  })
  // The outermost dispatch of a runaway carries its error. The rest must not each be an unhandled rejection.
  if (pipeline.loop && pipeline.loop.origin !== pipeline) promise.catch(() => {})
  return promise
}
