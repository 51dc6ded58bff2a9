import type { ReactElement } from 'react'
import type { Reveal } from '../../components/controls/use-reveal.tsx'
import { counted, formatDuration } from '../../../../analysis/text/format.ts'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/section.tsx'
import type { Handler } from '../../../../analysis/session/subjects.ts'
import { usePanel } from '../../state/panel-context.ts'
import { FIGURES, isSlow } from '../../../../analysis/handlers/figures.ts'
import { Sparkline } from './sparkline.tsx'

const LEAST_SLOTS = 40

/** All the figures of one handler, of which a narrow table shows only some, and the way to its source. */
export function HandlerDetail({ handler, reveal }: { handler: Handler; reveal: Reveal }): ReactElement {
  const { store } = usePanel()
  const { name, action, register, totals, recent, isGone } = handler
  return (
    <DetailPane
      label="Handler details"
      heading={<h2 className="clip">{name}</h2>}
      onClose={() => store.select({ handler: undefined })}
    >
      {reveal.notice}
      <div className="scroll">
        <p className="padded handler-about">
          Handles <code>{action}</code> in {register.name}.{' '}
          {isSlow(handler) && <strong>It held the page for {formatDuration(totals.blocked)}.</strong>}
          {totals.calls === 0 && whyNoCalls(handler)}{' '}
          {isGone ? (
            'It has been removed.'
          ) : (
            <button type="button" className="link" onClick={() => reveal.show(handler)}>
              {reveal.label}
            </button>
          )}
        </p>
        <dl className="handler-figures">
          {Object.entries(FIGURES).map(([title, { hint, of, format }]) => (
            <div key={title} title={hint}>
              <dt className="quiet">{title}</dt>
              <dd>{format(of(handler))}</dd>
            </div>
          ))}
        </dl>
        {recent.values.length > 1 && (
          <Section title={`Last ${counted(recent.values.length, 'run')}`}>
            <div className="padded handler-chart">
              <Sparkline durations={recent.values} slots={Math.max(LEAST_SLOTS, recent.values.length)} />
            </div>
          </Section>
        )}
      </div>
    </DetailPane>
  )
}

function whyNoCalls({ hasStarted, totals }: Handler): string {
  if (hasStarted) return 'Its first run has not ended yet.'
  return totals.skips > 0
    ? 'It was skipped each time. The action’s details say why.'
    : 'No dispatch has reached it yet.'
}
