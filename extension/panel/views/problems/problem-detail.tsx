import type { ReactElement, ReactNode } from 'react'
import { counted, formatCount } from '../../../../analysis/text/format.ts'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/section.tsx'
import type { Finding } from '../../../../analysis/problems/findings.ts'
import type { Problem } from '../../../../analysis/problems/problem-list.ts'
import { usePanel } from '../../state/panel-context.ts'
import { Evidence, HandlerJump } from './evidence.tsx'
import { explain } from '../../../../analysis/problems/explain.ts'
import { problemVerdict } from './problem-verdict.ts'
import { useSuggestion } from './use-suggestion.ts'

/** One problem: what it means, how to mend it, and the way to its evidence. */
export function ProblemDetail({ problem }: { problem: Problem }): ReactElement {
  const { store } = usePanel()
  const { latest, count } = problem
  const suggestion = useSuggestion(latest)
  const { summary, meaning, remedy } = explain(latest, suggestion)
  const findings = problem.findings.toReversed()
  return (
    <DetailPane
      label="Problem details"
      heading={
        <>
          <h2 className="clip">{problemVerdict(problem).text}</h2>
          {count > 1 && <span className="clip quiet">{counted(count, 'time')}</span>}
        </>
      }
      onClose={() => store.select({ problem: undefined })}
    >
      <div className="scroll problem-detail">
        <p className="problem-text">{summary}</p>
        <Section title="What it means">
          <p className="problem-text">{withCode(meaning)}</p>
        </Section>
        <Section title="How to mend it">
          <p className="problem-text">
            {withCode(remedy)} <HandlerJump handler={suggestion?.handler} />
          </p>
        </Section>
        <Section
          title={
            findings.length < count
              ? `Evidence, latest ${findings.length} of ${formatCount(count)}`
              : 'Evidence'
          }
        >
          <ol className="problem-findings">
            {findings.map((finding) => (
              <li key={keyOf(finding)}>
                <Evidence finding={finding} />
              </li>
            ))}
          </ol>
        </Section>
      </div>
    </DetailPane>
  )
}

/** The attempts of one handler share their dispatch. */
function keyOf(finding: Finding): string {
  const run = 'run' in finding ? finding.run : undefined
  return `${finding.event.key}:${run ? run.dispatch.turns.indexOf(run) : ''}`
}

function withCode(text: string): ReactNode {
  return text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))
}
