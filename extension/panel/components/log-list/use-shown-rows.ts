import { useState } from 'react'
import { usePanelState } from '../../state/panel-context.ts'
import { ShownRows, type RowRule } from '../../../../analysis/filters/shown-rows.ts'

/** The rows of a log to draw in this frame. `rule` must stay the same object until it changes. */
export function useShownRows<Row extends { readonly key: number }>(
  source: readonly Row[],
  rule: RowRule<Row>,
  selected: Row | undefined,
): ShownRows<Row> {
  const pausedAt = usePanelState((state) => state.selection.pausedAt)
  const [shown] = useState(() => new ShownRows<Row>())
  shown.update({ source, rule, pausedAt, selected })
  return shown
}
