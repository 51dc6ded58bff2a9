import { runLoad, type LoadReport } from '../../stress/run-load.ts'
import type { StressStatus } from '../protocol/page-messages.ts'
import type { CommandOf } from '../protocol/panel-messages.ts'
import { STRESS_TRIGGER } from '../protocol/records.ts'
import { revive } from '../values/revive.ts'
import type { Recorder } from './recorder.ts'

const NOTHING_YET: LoadReport = {
  totalActions: 0,
  successfulActions: 0,
  failedActions: 0,
  averageResponseTime: 0,
}

/** Runs one panel's stress tests on the live app. */
export class StressRunner {
  /** The latest news, kept for a panel that comes back after a break. */
  status: StressStatus | undefined
  readonly #recorder: Recorder
  readonly #onStatus: (status: StressStatus) => void
  #stop: (() => void) | undefined

  constructor(recorder: Recorder, onStatus: (status: StressStatus) => void) {
    this.#recorder = recorder
    this.#onStatus = onStatus
  }

  /** Takes the actions in turn. Throws, with nothing dispatched, if the test cannot be run as asked. */
  start({ actions, count, interval }: CommandOf<'start-stress'>): void {
    const { actions: registers, journal } = this.#recorder
    if (this.#stop) throw new Error('A stress test is already running.')
    for (const { register, action, payload } of actions) {
      if (!registers.hasRegister(register))
        throw new Error(`The context of "${action}" is no longer mounted.`)
      try {
        revive(payload)
      } catch (error) {
        throw new Error(`The payload of "${action}" cannot be sent again: ${(error as Error).message}.`, {
          cause: error,
        })
      }
    }

    const tell = (state: StressStatus['state'], report: LoadReport): void => {
      if (state !== 'running') this.#stop = undefined
      this.status = { state, planned: count, ...report }
      this.#onStatus(this.status)
    }
    const stop = runLoad({
      count,
      interval,
      timers: journal.capture.clock,
      async dispatch(index) {
        const step = actions[index % actions.length]
        // Each dispatch gets a payload of its own, since a handler may change it.
        const outcome =
          step && (await registers.dispatch(step.register, step.action, revive(step.payload), STRESS_TRIGGER))
        return outcome?.status === 'ok'
      },
      onProgress: (report, isFinished) => tell(isFinished ? 'finished' : 'running', report),
    })
    this.#stop = () => tell('stopped', stop())
    tell('running', NOTHING_YET)
  }

  stop(): void {
    this.#stop?.()
  }
}
