import { counted, formatCount } from '../../../../analysis/format.ts'
import type { StressFigures } from '../../../../bridge/protocol/stress-messages.ts'

/** Steps a second, over the whole run. */
export function throughputOf({ totalActions, duration }: StressFigures): number {
  return duration > 0 ? (totalActions / duration) * 1000 : 0
}

/** "1,200/s", with a decimal only for a slow rate. */
export function formatRate(perSecond: number): string {
  return `${perSecond < 9.95 ? perSecond.toFixed(1) : formatCount(Math.round(perSecond))}/s`
}

/** Bytes as megabytes. */
export function formatMemory(bytes: number): string {
  return `${(bytes / 1024 / 1024).toFixed(1)} MB`
}

/** The reasons not to trust a run that found nothing, or the stores after it. */
export function warningsOf(figures: StressFigures): string[] {
  const { totalActions, unhandledActions = 0, lostActions = 0, stillRunning = [] } = figures
  const share = (steps: number): string => `${formatCount(steps)} of ${counted(totalActions, 'step')}`
  return [
    lostActions > 0 &&
      `In ${share(lostActions)} the action had lost its handlers. Their component may have crashed or unmounted.`,
    unhandledActions - lostActions > totalActions / 2 &&
      `No handler ran in ${share(unhandledActions)}, so this run tested little. Look for a throttle, a condition or a once, or set an interval.`,
    stillRunning.length > 0 &&
      `A handler of ${stillRunning.join(', ')} was still running at the end, and may yet write to a store. To be cancelled, it must use controller.signal.`,
  ].filter((warning) => warning !== false)
}
