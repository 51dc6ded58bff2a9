import type { ScenarioFacts } from '../../../bridge/protocol/stress-messages.ts'

/** A fault as it stands in the form. */
export interface FaultDraft {
  readonly action: string
  readonly handler: string
  readonly delay: string
  readonly errorPercent: string
}

/** The Stress view's form. Numbers are as typed. What is blank or absent is left to the scenario or the engine. */
export interface StressPlan {
  /** Absent for the ticked actions. */
  readonly scenario?: string | undefined
  /** The keys of the ticked actions. */
  readonly chosen: readonly string[]
  /** By the same key, a payload that is sent in place of those recorded. */
  readonly typed: Readonly<Record<string, string | undefined>>
  readonly type?: ScenarioFacts['type'] | undefined
  readonly numbers: ScenarioFacts['numbers']
  readonly failOnError?: boolean | undefined
  readonly allowLostHandlers?: boolean | undefined
  readonly faults: readonly FaultDraft[]
}

/** The form before anything is filled in. */
export const BLANK_PLAN: StressPlan = { chosen: [], typed: {}, numbers: {}, faults: [] }
