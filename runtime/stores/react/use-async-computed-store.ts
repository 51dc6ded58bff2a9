import { useEffect, useInsertionEffect, useMemo, useRef, useState } from 'react'
import { checkFunction, checkOptions, unchecked } from '../../checks.ts'
import { toError } from '../../errors.ts'
import type { Source, StoreValues } from '../source.ts'
import { checkOptionalFunction } from '../store-checks.ts'
import { selectAll, useCombined, useSelection } from './use-selection.ts'

/** The value before the first answer, and the callback for failures. */
export interface AsyncComputedConfig<Initial> {
  readonly initialValue?: Initial
  readonly onError?: ((error: Error) => void) | undefined
}

/** Where an asynchronous computation stands. */
export interface AsyncComputedState<R> {
  /** The last answer. It stays while the next is loading, and after a failure. */
  readonly value: R
  readonly loading: boolean
  /** Why the latest computation failed, or `null`. */
  readonly error: Error | null
}

type Compute<Values, R> = (values: Values, signal: AbortSignal) => R | PromiseLike<R>
type Sources = readonly Source<unknown>[]

/**
 * Runs `compute` after mounting and after each change of the stores. A run that a newer one replaces has its signal
 * aborted and its answer ignored. The first two arguments may come in either order.
 */
export function useAsyncComputedStore<const Stores extends Sources, R, Initial = undefined>(
  stores: Stores,
  compute: Compute<StoreValues<Stores>, R>,
  config?: AsyncComputedConfig<Initial>,
): AsyncComputedState<R | Initial>
export function useAsyncComputedStore<const Stores extends Sources, R, Initial = undefined>(
  compute: Compute<StoreValues<Stores>, R>,
  stores: Stores,
  config?: AsyncComputedConfig<Initial>,
): AsyncComputedState<R | Initial>
export function useAsyncComputedStore(
  first: unknown,
  second: unknown,
  config: AsyncComputedConfig<unknown> = {},
): AsyncComputedState<unknown> {
  const hook = 'useAsyncComputedStore'
  const ordered = typeof first === 'function' ? [second, first] : [first, second]
  const [stores, compute] = ordered as [Sources, Compute<unknown, unknown>]
  if (process.env.NODE_ENV !== 'production') {
    checkFunction(hook, 'compute', compute)
    checkOptions<AsyncComputedConfig<unknown>>(hook, 'the config', config, {
      onError: checkOptionalFunction,
      ...unchecked('initialValue'),
    })
  }
  const { initialValue, onError } = config
  const inputs = useSelection(hook, useCombined(hook, stores), selectAll)
  const [answer, setAnswer] = useState<{ inputs?: unknown; value: unknown; error?: Error }>({
    value: initialValue,
  })

  const latest = useRef({ compute, onError })
  useInsertionEffect(() => {
    latest.current = { compute, onError }
  })

  useEffect(() => {
    const run = new AbortController()
    const { signal } = run
    void new Promise((resolve) => resolve(latest.current.compute(inputs, signal))).then(
      (value) => signal.aborted || setAnswer({ inputs, value }),
      (cause: unknown) => {
        if (signal.aborted) return
        const error = toError(cause, hook)
        setAnswer(({ value }) => ({ inputs, value, error }))
        latest.current.onError?.(error)
      },
    )
    return () => run.abort()
  }, [inputs])

  const { value } = answer
  const loading = answer.inputs !== inputs
  const error = (!loading && answer.error) || null
  return useMemo(() => ({ value, loading, error }), [value, loading, error])
}
