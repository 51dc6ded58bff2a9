import type { ReactElement } from 'react'
import { describePlace } from '../../../../analysis/answers/authors.ts'
import { FIGURES, isSlow, whyNoCalls } from '../../../../analysis/answers/handlers.ts'
import { counted, formatDuration, handlerLabel, registerLabel } from '../../../../analysis/format.ts'
import type { Handler } from '../../../../analysis/session/model.ts'
import { LinkButton } from '../../components/controls/buttons.tsx'
import type { Reveal } from '../../components/controls/use-reveal.tsx'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Section } from '../../components/layout/panes.tsx'
import { Place } from '../../components/places/place.tsx'
import { usePanel } from '../../state/panel-context.ts'
import { Sparkline } from './sparkline.tsx'

const MIN_SLOTS = 40

/** All the figures of one handler, of which a narrow table shows only some, and the way to its source. */
export function HandlerDetail({ handler, reveal }: { handler: Handler; reveal: Reveal }): ReactElement {
  const { store } = usePanel()
  const { action, register, totals, recent, isGone, inactive, stack } = handler
  return (
    <DetailPane
      label="Handler details"
      heading={<h2 className="clip">{handlerLabel(handler)}</h2>}
      onClose={() => store.select({ handler: undefined })}
    >
      {reveal.notice}
      <div className="scroll">
        <p className="padded handler-about">
          Handles <code>{action}</code> in {registerLabel(register)}.{' '}
          {isSlow(handler) && <strong>It held the page for {formatDuration(totals.blocked)}.</strong>}
          {totals.calls === 0 && whyNoCalls(handler)}{' '}
          {isGone ? (
            inactive && inactive !== 'removed' ? (
              `Its component is ${inactive}.`
            ) : (
              'It has been removed.'
            )
          ) : (
            <LinkButton onClick={() => reveal.show(handler)}>{reveal.label}</LinkButton>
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
        <Place place={describePlace(stack)} label="Registered at" startsOpen />
        {recent.values.length > 1 && (
          <Section title={`Last ${counted(recent.values.length, 'run')}`}>
            <div className="padded handler-chart">
              <Sparkline durations={recent.values} slots={Math.max(MIN_SLOTS, recent.values.length)} />
            </div>
          </Section>
        )}
      </div>
    </DetailPane>
  )
}
