import { useMemo } from 'react'
import type { Finding } from '../../../../analysis/problems/findings.ts'
import { suggestHandler, type Suggestion } from '../../../../analysis/problems/missing-handler.ts'
import { useSession } from '../../state/panel-context.ts'

/** For a dispatch that had no handler, the one that it was probably meant for. It is sought only when shown. */
export function useSuggestion(finding: Finding): Suggestion | undefined {
  const { subjects } = useSession()
  const handlers = subjects.all('handler')
  const dispatch = finding.kind === 'no-handler' ? finding.event : undefined
  return useMemo(
    () => dispatch && suggestHandler(dispatch, handlers, subjects.gone('handler')),
    [dispatch, handlers, subjects],
  )
}
