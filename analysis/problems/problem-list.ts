import type { EventBase } from '../session/model.ts'
import { runOf } from './ancestry.ts'
import { signatureOf, type Finding } from './findings.ts'

/** Findings of any further problem are only counted. */
export const MAX_PROBLEMS = 500
const MAX_FINDINGS = 10

/** All the occurrences of one bug. */
export interface Problem {
  readonly signature: string
  count: number
  /** How many of them are not inferred. With none, the problem is only possible. */
  certain: number
  latest: Finding
  /** The last few, oldest first. */
  findings: Finding[]
}

/** Groups and counts findings, in bounded memory. */
export class ProblemList {
  /** In the order in which they first occurred. It grows in place, and is replaced when one is taken out. */
  all: Problem[] = []
  /** How many findings came while the list was full, and belong to no problem in it. */
  unlisted = 0
  /** Events up to this key have left the panel's logs, and cannot be linked to. */
  forgottenKey = 0
  readonly #bySignature = new Map<string, Problem>()
  #byEvent = new WeakMap<EventBase, Problem[]>()

  /** The problems that a dispatch, a write or a wait was counted in. It is one look-up, so a row may ask as it renders. */
  of(event: EventBase): readonly Problem[] {
    return this.#byEvent.get(event) ?? []
  }

  /** Gives the problem that the finding was counted in, if there was room. */
  raise(finding: Finding): Problem | undefined {
    const signature = signatureOf(finding)
    let problem = this.#bySignature.get(signature)
    if (!problem) {
      if (this.all.length >= MAX_PROBLEMS) {
        this.unlisted++
        return undefined
      }
      problem = { signature, count: 0, certain: 0, latest: finding, findings: [] }
      this.#bySignature.set(signature, problem)
      this.all.push(problem)
    }
    for (const event of eventsOf(finding)) {
      const others = this.of(event)
      if (!others.includes(problem)) this.#byEvent.set(event, [...others, problem])
    }
    problem.count++
    if (!finding.isPossible) problem.certain++
    problem.latest = finding
    if (problem.findings.push(finding) > MAX_FINDINGS) problem.findings.shift()
    return problem
  }

  /** Removes a possible finding, once later events have confirmed or disproved it. */
  withdraw(problem: Problem, finding: Finding): void {
    if (!this.has(problem)) return
    for (const event of eventsOf(finding))
      this.#byEvent.set(
        event,
        this.of(event).filter((other) => other !== problem),
      )
    problem.findings = problem.findings.filter((other) => other !== finding)
    problem.latest = problem.findings.at(-1) ?? problem.latest
    if (--problem.count > 0) return
    this.#bySignature.delete(problem.signature)
    this.all = this.all.filter((other) => other !== problem)
  }

  has(problem: Problem): boolean {
    return this.#bySignature.get(problem.signature) === problem
  }

  /** Drops old findings. A problem keeps its count and its latest finding. */
  forget(lastKey: number): void {
    this.forgottenKey = lastKey
    for (const problem of this.all) {
      const { findings, latest } = problem
      problem.findings = findings.filter((finding) => finding === latest || finding.event.key > lastKey)
    }
  }

  clear(): void {
    this.all = []
    this.unlisted = 0
    this.#bySignature.clear()
    this.#byEvent = new WeakMap()
  }
}

/** What a run did wrong also counts against its dispatch. */
function eventsOf({ event }: Finding): EventBase[] {
  const run = runOf(event)
  return run && !('turns' in event) ? [event, run.dispatch] : [event]
}
