import type { StressFigures } from '../../../../bridge/protocol/stress-messages.ts'
import { formatCount } from '../../components/format.ts'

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
