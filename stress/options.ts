import type { StressProgress } from './report.ts'

/** What a test needs of an `ActionRegister`. */
export interface StressRegister {
  getName(): string
  getRegisteredActions(): string[]
  dispatchWithResult(...call: never[]): Promise<{
    success: boolean
    errors: readonly { error: unknown }[]
    execution?: { handlersExecuted: number }
  }>
}

/** What a test needs of a store. */
export interface StressStore<Value = unknown> {
  getValue(): Value
  setValue(value: Value): void
}

/** A fresh app, for one attempt. `Values` has the type of each store's value, by name. */
export interface StressApp<Values = Record<string, unknown>> {
  readonly register?: StressRegister
  /** Where two have an action of the same name, call it `registerName.action`. */
  readonly registers?: Readonly<Record<string, StressRegister>>
  /** One that `setup` did not make gets its value back after each attempt. */
  readonly stores?: { readonly [Name in keyof Values]: StressStore<Values[Name]> }
  /** Called when the attempt is over, however it ended. */
  readonly teardown?: () => unknown
}

/** A delay or an error to inject into a handler. Whether a given step gets it follows from the seed. */
export interface StressFault {
  /** The handler's id. */
  readonly handler: string
  /** Only for this action, where several have a handler of that id. */
  readonly action?: string | undefined
  /** Holds the handler back for a random time of up to this many milliseconds. */
  readonly delay?: number | undefined
  /** How often, from 0 to 1, an error is thrown in the handler's place. */
  readonly errorRate?: number | undefined
}

/** The protocol has this list too, since it imports nothing from here. */
export const STRESS_TYPES = ['actions', 'state-changes', 'renders', 'mixed'] as const

/** What the steps of a run are: dispatches, writes, writes that wait for React, or all three. */
export type StressType = (typeof STRESS_TYPES)[number]

/** What to test, and how hard. */
export interface StressOptions<Values = Record<string, unknown>> {
  /** Makes a fresh app for each attempt. With none, the test runs on the live app, and puts its stores back. */
  readonly setup?: (() => StressApp<Values> | Promise<StressApp<Values>>) | undefined
  /** By action, a function that makes a payload. `random` gives numbers in [0, 1) that follow from the seed. */
  readonly actions?: Readonly<Record<string, (random: () => number) => unknown>> | undefined
  /** How often each action is picked, against 1 for those not named. */
  readonly weights?: Readonly<Record<string, number>> | undefined
  /** By name, what must hold whenever no dispatch is in flight. One that throws is broken too. */
  readonly invariants?: Readonly<Record<string, (values: Values) => boolean>> | undefined
  /** `actions` by default. */
  readonly type?: StressType | undefined
  /** Random by default. The report has the one that was used. */
  readonly seed?: number | undefined
  /** How many steps to make: 1,000 by default, or no limit if there is a `duration`. */
  readonly count?: number | undefined
  /** Milliseconds after which no more steps begin. */
  readonly duration?: number | undefined
  /** Milliseconds between one step and the next. */
  readonly interval?: number | undefined
  /** How many steps may be in flight together. 1 by default. */
  readonly concurrency?: number | undefined
  /** Whether a handler's error, an uncaught error or an action that lost its handlers is a failure. Injected errors never are. */
  readonly failOnError?: boolean | undefined
  /** For an app that removes handlers on purpose: with `failOnError`, a step that finds none is still no failure. */
  readonly allowLostHandlers?: boolean | undefined
  /** Milliseconds after which a dispatch counts as never settling. 2,000 by default. */
  readonly settleTimeout?: number | undefined
  readonly faults?: readonly StressFault[] | undefined
  /** The budget for shrinking: by default 2,000 attempts and 30,000 milliseconds. No attempts turns it off. */
  readonly shrink?:
    | { readonly attempts?: number | undefined; readonly milliseconds?: number | undefined }
    | undefined
  readonly signal?: AbortSignal | undefined
  readonly onProgress?: ((progress: StressProgress) => void) | undefined
  /** For "Copy as test": the path from which the Vitest file imports this scenario. It is copied unchanged. */
  readonly module?: string | undefined
  /** The scenario's name in that module, unless it is the default export. */
  readonly exportName?: string | undefined
}
