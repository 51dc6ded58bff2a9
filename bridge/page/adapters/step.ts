import { observer } from '../../../runtime/observer/hub.ts'
import type {
  DispatchDetails,
  DispatchTrace,
  RunOutcome,
  RunTrace,
} from '../../../runtime/observer/observer.ts'
import type { RegisterSubject } from '../../../runtime/observer/subjects.ts'

export const OK: RunOutcome = { status: 'ok', result: undefined }

/** What a step is reported as. */
export interface StepFacts extends DispatchDetails {
  readonly action: string
  readonly payload: unknown
  /** What does the work. It is never listed as a handler. */
  readonly worker: 'reducer' | 'thunk' | 'request' | 'write'
  /** The function that the app wrote, if it is known. */
  readonly source?: unknown
}

/** One action of another library, reported as a dispatch with one run. With no observer it only calls what it is given. */
export class Step {
  readonly #dispatch: DispatchTrace | undefined
  readonly #run: RunTrace | undefined
  #isEnded = false

  constructor(register: RegisterSubject, { action, payload, worker, source, ...details }: StepFacts) {
    this.#dispatch = observer?.dispatchStarted(register, action, payload, undefined, details)
    this.#run = this.#dispatch?.runStarted(
      {
        action,
        id: worker,
        priority: 0,
        hasOwnId: true,
        isFromHook: false,
        isHidden: () => false,
        source: () => source,
      },
      1,
    )
  }

  /** Does the step's own work, which is timed. An error ends the step, and passes through. */
  call(work: () => unknown): unknown {
    try {
      return this.#run ? this.#run.call(work) : work()
    } catch (error) {
      this.end({ status: 'error', error })
      throw error
    }
  }

  /** What happens inside `work` was set off by this step, also if that has ended. */
  resume<Result>(work: () => Result): Result {
    return this.#run?.runMore ? this.#run.runMore(work) : work()
  }

  /** Ends with the promise. Gives one to use in its place, so that a rejection which nobody handles is still reported. */
  follow(promise: Promise<unknown>, outcomeOf: (error: unknown) => RunOutcome): Promise<unknown> {
    const run = this.#run
    if (!run) return promise
    return new Promise((resolve, reject) => {
      run.follow(
        promise,
        (value) => {
          this.end(OK)
          resolve(value)
        },
        (error) => {
          this.end(outcomeOf(error))
          // oxlint-disable-next-line typescript/prefer-promise-reject-errors -- It is the app's own.
          reject(error)
        },
      )
    })
  }

  /** Only the first call counts. */
  end(outcome: RunOutcome): void {
    if (this.#isEnded) return
    this.#isEnded = true
    this.#run?.ended(outcome)
    this.#dispatch?.ended({ ...outcome, status: outcome.status === 'timeout' ? 'error' : outcome.status })
  }
}
