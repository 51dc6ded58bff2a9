import type { ScenarioFacts, StressFigures, StressStatus } from '../../bridge/protocol/stress-messages.ts'

/** When there are more readings than this, every other one goes. They are running totals, so no step is lost. */
const MAX_READINGS = 160

/** A run's totals at one moment. */
export interface Reading {
  /** Milliseconds since the run began. */
  readonly at: number
  readonly steps: number
  /** The sum of their response times. */
  readonly time: number
  readonly memory: number | null
}

export class StressRuns {
  scenarios: readonly ScenarioFacts[] = []
  /** Of the latest run. */
  status: StressStatus | undefined
  readings: Reading[] = []
  /** Of the last run before it that made any steps. */
  previous: StressFigures | undefined

  get isBusy(): boolean {
    const { state, replay } = this.status ?? {}
    return state === 'running' || state === 'shrinking' || replay === 'running'
  }

  apply(status: StressStatus): void {
    if (status.run !== this.status?.run) {
      this.previous = this.#latest
      this.readings = []
    }
    this.status = status
    const { figures, memory } = status
    const last = this.readings.at(-1)
    if (!figures?.totalActions || figures.duration <= (last?.at ?? 0)) return
    if (this.readings.length >= MAX_READINGS)
      this.readings = this.readings.filter((_, index) => index % 2 === 1)
    const { duration: at, totalActions: steps, averageResponseTime, peakMemoryUsage: peak } = figures
    const reading = { at, steps, time: steps * averageResponseTime, memory }
    if (status.state === 'running') return void this.readings.push(reading)
    // The last interval may be too short for a rate to mean anything, so it joins the one before.
    this.readings.pop()
    const hasPeak = this.readings.some((earlier) => earlier.memory === peak)
    this.readings.push({ ...reading, memory: hasPeak ? (last?.memory ?? null) : peak })
  }

  /** The connection broke, and the page may have ended the run meanwhile. */
  markInterrupted(): void {
    if (!this.status || !this.isBusy) return
    const { state, replay } = this.status
    this.status = { ...this.status, state: replay ? state : 'stopped', replay: undefined }
  }

  /** Compares the first run with the last one of the page load before. */
  continueFrom(earlier: StressRuns): void {
    this.previous ??= earlier.#latest
  }

  get #latest(): StressFigures | undefined {
    return this.status?.figures?.totalActions ? this.status.figures : this.previous
  }
}
