import type { Verdict } from '../../components/status/badge.tsx'
import type { Finding } from '../../../../analysis/problems/findings.ts'
import type { Problem } from '../../../../analysis/problems/problem-list.ts'

const VERDICTS: Record<Finding['kind'], Verdict> = {
  'no-handler': { tone: 'warn', text: 'No handler' },
  error: { tone: 'bad', text: 'Handler error' },
  timeout: { tone: 'bad', text: 'Timeout' },
  slow: { tone: 'warn', text: 'Slow handler' },
  loop: { tone: 'bad', text: 'Dispatch loop' },
  refusal: { tone: 'warn', text: 'Handler refused' },
  equal: { tone: 'warn', text: 'Write dropped' },
  rejected: { tone: 'bad', text: 'Value rejected' },
  'lost-update': { tone: 'bad', text: 'Lost update' },
  unmounted: { tone: 'bad', text: 'Missing ref' },
}

/** A problem's kind, called possible while all its findings rest on an inference. */
export function problemVerdict({ latest, certain }: Problem): Verdict {
  const verdict = VERDICTS[latest.kind]
  return certain > 0 ? verdict : { tone: 'warn', text: `Possible ${verdict.text.toLowerCase()}` }
}
