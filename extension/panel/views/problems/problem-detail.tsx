import type { ReactElement, ReactNode } from 'react'
import { describeProblem, evidenceOf, type Evidence } from '../../../../analysis/answers/problems.ts'
import { counted, formatCount, formatTime } from '../../../../analysis/format.ts'
import type { Finding } from '../../../../analysis/problems/findings.ts'
import type { Problem } from '../../../../analysis/problems/problem-list.ts'
import { Jump } from '../../components/controls/buttons.tsx'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/panes.tsx'
import { Place } from '../../components/places/place.tsx'
import { CauseLinks } from '../../components/status/cause.tsx'
import { ChangeList } from '../../components/values/change-list.tsx'
import { usePanel, useSession } from '../../state/panel-context.ts'

/** So many places show their source at once. Any others are one click off. */
const OPEN_PLACES = 2

export function ProblemDetail({ problem }: { problem: Problem }): ReactElement {
  const { store } = usePanel()
  const session = useSession()
  const { verdict, count, summary, meaning, fix, suggested, places, live } = describeProblem(session, problem)
  const findings = problem.findings.toReversed()
  return (
    <DetailPane
      label="Problem details"
      heading={
        <>
          <h2 className="clip">{verdict.text}</h2>
          {count > 1 && <span className="clip quiet">{counted(count, 'time')}</span>}
        </>
      }
      onClose={() => store.select({ problem: undefined })}
    >
      <div className="scroll problem-detail">
        <p className="problem-text">{summary}</p>
        {live && (
          <Section title="Live value">
            <p className="problem-text">
              <Jump to={live.store} /> <code>{live.preview}</code>
            </p>
            <ChangeList changes={live.changes} />
          </Section>
        )}
        {places.length > 0 && (
          <Section title="Where">
            {places.map(({ label, place }, index) => (
              <Place key={label} label={label} place={place} startsOpen={index < OPEN_PLACES} />
            ))}
          </Section>
        )}
        <Section title="What it means">
          <p className="problem-text">{withCode(meaning)}</p>
        </Section>
        <Section title="How to fix it">
          <p className="problem-text">
            {withCode(fix)} {suggested && <Jump to={suggested} />}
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
                {evidenceOf(session, finding).map((line, index) => (
                  <EvidenceLine key={index} {...line} />
                ))}
              </li>
            ))}
          </ol>
        </Section>
      </div>
    </DetailPane>
  )
}

function EvidenceLine({ time, isInLog, parts, cause, error, changes, sameValue }: Evidence): ReactElement {
  return (
    <>
      <p className="padded problem-line">
        <span className="mono quiet">{formatTime(time)}</span>
        {!isInLog && <span className="quiet">No longer in the log</span>}
        {isInLog &&
          parts.map((part, at) =>
            typeof part === 'string' ? <span key={at}>{part}</span> : <Jump key={at} to={part} />,
          )}
        {isInLog && cause && <CauseLinks cause={cause} />}
        {isInLog && error !== undefined && <code>{error}</code>}
      </p>
      {changes && <ChangeList changes={changes} sameValue={sameValue} />}
    </>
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
