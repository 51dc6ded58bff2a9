import type { StressStep } from './steps.ts'

/** Pairs of steps that undo each other are tried too, in a list no longer than this. */
const MAX_FOR_PAIRS = 12

/** How the shrinker tries steps, and for how long. */
export interface ShrinkOptions {
  /** Makes these steps on a fresh app. If it breaks in the same way, gives the steps that were made until then. */
  readonly breaks: (steps: StressStep[]) => Promise<StressStep[] | undefined>
  /** Whether the budget allows another attempt. */
  readonly hasBudget: () => boolean
  readonly onShorter: (steps: StressStep[]) => void
}

/** Reduces steps that break the app, until none can be removed. `isMinimal` is false if it was cut short. */
export async function shrink(
  original: StressStep[],
  { breaks, hasBudget, onShorter }: ShrinkOptions,
): Promise<{ steps: StressStep[]; isMinimal: boolean }> {
  let steps = original
  let isCutShort = false

  const accept = async (candidate: StressStep[]): Promise<boolean> => {
    isCutShort ||= !hasBudget()
    const made = isCutShort ? undefined : await breaks(candidate)
    if (made) onShorter((steps = made))
    return made !== undefined
  }
  const drop = (isDropped: (index: number) => boolean): Promise<boolean> => accept(without(steps, isDropped))

  // Most often the cause is near the end, and short attempts are the cheap ones.
  for (let kept = 1; kept < steps.length; kept *= 2) {
    if (await drop((index) => index < steps.length - kept)) break
  }

  const dropChunks = async (size: number): Promise<boolean> => {
    const before = steps.length
    for (let start = 0; start < steps.length && !isCutShort;) {
      if (!(await drop((index) => index >= start && index < start + size))) start += size
    }
    return steps.length < before
  }
  const dropPair = async (): Promise<boolean> => {
    for (let first = 0; first < steps.length && steps.length <= MAX_FOR_PAIRS; first++) {
      for (let second = first + 1; second < steps.length && steps.length > 2; second++) {
        if (await drop((index) => index === first || index === second)) return true
      }
    }
    return false
  }
  // An overlap that the failure does not need would send its reader looking for a race.
  const separate = async (): Promise<boolean> => {
    for (const [at, step] of steps.entries()) {
      if (step.overlaps && (await accept(steps.with(at, { ...step, overlaps: false })))) return true
    }
    return false
  }

  for (let size = steps.length >> 1; size > 1; size = Math.min(size, steps.length) >> 1)
    await dropChunks(size)
  let isChanged = true
  while (isChanged && !isCutShort)
    isChanged = (await dropChunks(1)) || (await dropPair()) || (await separate())
  return { steps, isMinimal: !isCutShort && hasBudget() }
}

/** A step still overlaps only if one that it overlapped is still there. */
function without(steps: readonly StressStep[], isDropped: (index: number) => boolean): StressStep[] {
  let hasPartner = false
  return steps.flatMap((step, index) => {
    if (!step.overlaps) hasPartner = false
    if (isDropped(index)) return []
    const overlaps = hasPartner
    hasPartner = true
    return [{ ...step, overlaps }]
  })
}
