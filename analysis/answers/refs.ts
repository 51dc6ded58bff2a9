import { formatDuration } from '../format.ts'
import type { Mount, Ref, Wait } from '../session/model.ts'
import { causeText } from './mentions.ts'
import { WAIT_VERDICTS, type Verdict } from './verdicts.ts'

export function refVerdict({ isGone, target, isRequired }: Ref): Verdict & { icon?: 'ring' } {
  if (isGone) return { tone: 'quiet', text: 'Gone' }
  if (target !== null) return { tone: 'good', text: 'Mounted' }
  if (isRequired) return { tone: 'warn', text: 'Required, not mounted' }
  return { tone: 'quiet', icon: 'ring', text: 'Not mounted' }
}

/** Who waits for a ref, or else how the last wait failed. */
export function waitsVerdict({ waits, lastWait }: Ref): Verdict | undefined {
  const [oldest] = waits.values()
  if (oldest) {
    const who = oldest.cause ? causeText(oldest.cause) : (oldest.waiter ?? 'A component')
    return { tone: 'busy', text: waits.size > 1 ? `${who} and ${waits.size - 1} more wait` : `${who} waits` }
  }
  if (lastWait?.outcome === 'cancelled') return WAIT_VERDICTS.cancelled
  if (lastWait?.outcome !== 'timeout') return undefined
  return { tone: 'bad', text: `Timed out after ${formatDuration(lastWait.duration)}` }
}

export function refEventVerdict(event: Mount | Wait): Verdict & { icon?: 'ring' } {
  if (event.kind === 'wait') return WAIT_VERDICTS[event.outcome]
  return event.target === null
    ? { tone: 'quiet', icon: 'ring', text: 'Unmounted' }
    : { tone: 'good', text: 'Mounted' }
}
