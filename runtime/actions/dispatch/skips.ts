import type { SkipReason } from '../../observer/observer.ts'
import { warnOnce } from '../../warnings.ts'
import type { Registration } from '../handlers/registration.ts'
import { isOvertaken } from './gate.ts'
import type { Pipeline } from './pipeline.ts'

/** Whether a newer dispatch has reached the handler first, so that this one must not run it. If so, says so. */
export function isSuperseded(pipeline: Pipeline, registration: Registration): boolean {
  if (!keepsOrder(pipeline, registration) || !isOvertaken(registration.gate, pipeline.number)) return false
  skip(pipeline, registration, 'superseded')
  const { debounce, throttle } = pipeline.options ?? {}
  if (debounce || throttle) pipeline.drop(debounce ? 'debounced' : 'throttled')
  return true
}

/** Whether the app has asked that some calls be dropped. Then an older one must never follow a newer one. */
export function keepsOrder({ options }: Pipeline, { config }: Registration): boolean {
  return Boolean(
    config.debounce || config.throttle || config.cancelPrevious || options?.debounce || options?.throttle,
  )
}

/** Reports that a handler does not run. */
export function skip(pipeline: Pipeline, registration: Registration, reason: SkipReason): void {
  if (process.env.NODE_ENV !== 'production') {
    pipeline.probe?.skipped([registration], reason)
    if (reason !== 'removed' || registration.isUsedUp) return
    // Without its number, or each remount of a handler with no id would warn anew.
    const name = registration.id.replace(/#\d+$/, '')
    warnOnce(
      pipeline.host,
      `${pipeline.label()}: "${name}" was removed or hidden before its turn, so it was skipped. If it must run, keep it registered until the dispatch ends, or register it again under the same id.`,
    )
  }
}
