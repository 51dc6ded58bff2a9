import type { ReactElement } from 'react'
import type { Verdict } from '../../../../analysis/answers/verdicts.ts'
import { formatDuration } from '../../../../analysis/format.ts'
import type { StressStatus } from '../../../../bridge/protocol/stress-messages.ts'
import { Empty } from '../../components/layout/panes.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { useRevision, useConnection } from '../../state/panel-context.ts'
import { Breakdown } from './breakdown.tsx'
import { FailureSteps } from './failure-steps.tsx'
import { warningsOf } from './measures.ts'
import { RunCharts } from './run-charts.tsx'
import { RunFigures } from './run-figures.tsx'
import { useStressPlan } from './use-stress-plan.ts'

const STATES: Record<StressStatus['state'], Verdict> = {
  running: { tone: 'busy', text: 'Running' },
  shrinking: { tone: 'busy', text: 'Shrinking' },
  finished: { tone: 'good', text: 'Finished' },
  stopped: { tone: 'quiet', text: 'Stopped' },
}

/** The test that is running, or the last one. `onReplay` resolves to whether the replay began. */
export function StressReport({ onReplay }: { onReplay: () => Promise<boolean> }): ReactElement {
  useRevision()
  const { status, readings, previous, scenarios } = useConnection().stress
  const [plan, updatePlan] = useStressPlan()
  if (!status) {
    const hasScenario = scenarios.some(({ name }) => name === plan.scenario)
    const advice = scenarios.length > 0 ? 'Tick some actions or choose a scenario' : 'Tick some actions'
    return (
      <Empty title={hasScenario || plan.chosen.length > 0 ? 'Ready to start' : `${advice}, then start`}>
        <p>
          Random steps are made until something breaks, then shrunk to the fewest that still break it. The
          stores are put back afterwards.
        </p>
      </Empty>
    )
  }

  const { state, figures, failure, progress } = status
  const verdict: Verdict = failure && state === 'finished' ? { tone: 'bad', text: 'Broken' } : STATES[state]
  return (
    <section className="scroll" aria-label="Stress report">
      <div className="stress-progress">
        <output aria-label="State of the run">
          <Badge {...verdict} />
        </output>
        {state === 'running' || state === 'shrinking' ? (
          <progress key={state} aria-label="Progress" value={state === 'running' ? progress : undefined} />
        ) : (
          <span className="spacer quiet clip">{figures && `after ${formatDuration(figures.duration)}`}</span>
        )}
        {figures && (
          <button
            type="button"
            className="link"
            title="Use this seed for the next run"
            onClick={() => updatePlan({ numbers: { ...plan.numbers, seed: String(figures.seed) } })}
          >
            Seed {figures.seed}
          </button>
        )}
      </div>
      {figures &&
        warningsOf(figures).map((warning) => (
          <p key={warning} className="notice" role="note">
            {warning}
          </p>
        ))}
      {failure && (
        <FailureSteps key={status.run} failure={failure} replay={status.replay} onReplay={onReplay} />
      )}
      {figures && (
        <>
          <RunFigures figures={figures} previous={state === 'running' ? undefined : previous} />
          <RunCharts figures={figures} readings={readings} />
          <Breakdown figures={figures} />
        </>
      )}
    </section>
  )
}
