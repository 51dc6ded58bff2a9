import type { ReactElement } from 'react'
import type { StressStatus } from '../../../../bridge/protocol/page-messages.ts'
import { Badge, type Verdict } from '../../components/badge.tsx'
import { Empty } from '../../components/empty.tsx'
import { formatCount, formatDuration } from '../../components/format.ts'

const STATES: Record<StressStatus['state'], Verdict> = {
  running: { tone: 'busy', text: 'Running' },
  finished: { tone: 'good', text: 'Finished' },
  stopped: { tone: 'quiet', text: 'Stopped' },
}

/** The counts of the test that is running, or of the last one. */
export function StressReport({ status }: { status: StressStatus | undefined }): ReactElement {
  if (!status) {
    return (
      <Empty title="Tick some actions, then start">
        <p>
          They are dispatched in turn, each with the payload that the app last used. The app’s real handlers
          will run.
        </p>
      </Empty>
    )
  }
  const figures = {
    Total: formatCount(status.totalActions),
    Successful: formatCount(status.successfulActions),
    Failed: formatCount(status.failedActions),
    'Mean response': formatDuration(status.totalActions > 0 ? status.averageResponseTime : undefined),
  }
  return (
    <section className="scroll stress-report" aria-label="Stress report">
      <div className="stress-progress">
        <Badge {...STATES[status.state]} />
        <progress aria-label="Progress" max={status.planned} value={status.totalActions} />
      </div>
      <dl>
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      {status.failedActions > 0 && (
        <p className="quiet">A dispatch fails if it throws or is aborted. The Actions view has each one.</p>
      )}
    </section>
  )
}
