import type { ReactNode } from 'react'
import { FIGURES, slowVerdict } from '../../../../analysis/answers/handlers.ts'
import { handlerLabel, registerLabel } from '../../../../analysis/format.ts'
import type { Handler } from '../../../../analysis/session/model.ts'
import { Badge } from '../../components/status/badge.tsx'
import type { Column } from '../../components/table/columns.tsx'
import { useSession } from '../../state/panel-context.ts'
import { Sparkline } from './sparkline.tsx'

const SPARKLINE_RUNS = 30

/** The columns of the Handlers table. `followers` are the rows whose action the row above has named. */
export function handlerColumns(followers: ReadonlySet<Handler> | undefined): Column<Handler>[] {
  const once = (handler: Handler, text: string): ReactNode =>
    followers?.has(handler) ? <span className="handler-repeat">{text}</span> : text
  return [
    {
      title: 'Action',
      hint: 'Groups handlers by action, in the order in which they run',
      width: '3fr',
      needs: 320,
      render: (handler) => once(handler, handler.action),
    },
    {
      title: 'Handler',
      width: '4fr',
      render: (handler) => (
        <span className="handler-name">
          <span className="clip">{handlerLabel(handler)}</span>
          <SlowMark handler={handler} />
          {handler.inactive && <span className="handler-state">{handler.inactive}</span>}
        </span>
      ),
    },
    {
      title: 'Context',
      width: '2fr',
      needs: 1000,
      render: (handler) => once(handler, registerLabel(handler.register)),
    },
    figureColumn('Priority', 68, 1000),
    figureColumn(
      'Calls',
      62,
      0,
      ({ totals, hasStarted }) => totals.calls === 0 && hasStarted && <span className="quiet">running</span>,
    ),
    figureColumn('Skips', 58, 720),
    figureColumn(
      'Errors',
      58,
      440,
      ({ totals }, text) => totals.errors > 0 && <Badge tone="bad" text={text} />,
    ),
    figureColumn('p50', 68, 720),
    figureColumn('p95', 68, 640),
    figureColumn('Longest', 72, 0),
    figureColumn('Total', 68, 440),
    {
      title: 'Recent',
      hint: `Its last ${SPARKLINE_RUNS} runs`,
      width: 102,
      needs: 840,
      render: ({ recent }) => <Sparkline durations={recent.values} slots={SPARKLINE_RUNS} />,
    },
  ]
}

function SlowMark({ handler }: { handler: Handler }): ReactNode {
  const verdict = slowVerdict(useSession().problems, handler)
  return verdict && <Badge {...verdict} />
}

function figureColumn(
  title: keyof typeof FIGURES,
  width: number,
  needs: number,
  mark?: (handler: Handler, text: string) => ReactNode,
): Column<Handler> {
  const { hint, of, format } = FIGURES[title]
  return {
    title,
    hint,
    width,
    needs,
    isNumeric: true,
    render(handler) {
      const figure = of(handler)
      const text = format(figure)
      return mark?.(handler, text) || (figure ? text : <span className="quiet">{text}</span>)
    },
  }
}
