import type { Pipeline } from './pipeline.ts'

/** Cancels a dispatch when the signal is aborted, or now if it has been. Lets go when the dispatch settles. */
export function cancelOnSignal(pipeline: Pipeline, signal: AbortSignal): void {
  const cancel = (): void => {
    const detail: unknown = signal.reason
    const isError = detail instanceof Error || detail instanceof DOMException
    const reason = typeof detail === 'string' ? detail : isError ? detail.message : undefined
    pipeline.cancel({ reason, detail })
  }
  if (signal.aborted) return cancel()
  signal.addEventListener('abort', cancel)
  pipeline.onSettled(() => signal.removeEventListener('abort', cancel))
}
