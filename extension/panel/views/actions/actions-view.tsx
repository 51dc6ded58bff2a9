import { useMemo, useRef, useState, type ReactElement } from 'react'
import { actionRule, STATUSES } from '../../../../analysis/filters/row-rules.ts'
import type { Dispatch, Write } from '../../../../analysis/session/model.ts'
import { Button } from '../../components/controls/buttons.tsx'
import { focusList } from '../../components/layout/detail-pane.tsx'
import { Empty } from '../../components/layout/panes.tsx'
import { Split } from '../../components/layout/split.tsx'
import { FilterChip, ListNotices, LogBar, NameFilter } from '../../components/log-list/log-bar.tsx'
import { usePanel, usePanelState, useSession, useSetting, useShownRows } from '../../state/panel-context.ts'
import { ActionTable } from './action-table.tsx'
import { ActivityStrip, formatRange } from './activity-strip.tsx'
import { DispatchDetail } from './dispatch-detail.tsx'
import { DispatchForm } from './dispatch-form.tsx'
import { draftOf } from './sending.tsx'
import { WriteDetail } from './write-detail.tsx'

/** What happened: every dispatch and every write outside a handler, and what came of the one that is selected. */
export function ActionsView(): ReactElement {
  const { store } = usePanel()
  const { subjects } = useSession()
  const element = useRef<HTMLDivElement>(null)
  const selected = usePanelState((state) => state.selection.action)
  const hidesWrites = useSetting('hidesWrites')
  const hiddenStores = useSetting('hiddenStores')
  const hidden = useSetting('hiddenActions')
  const [isComposing, setIsComposing] = useState(false)

  const select = (action: Dispatch | Write | undefined): void => {
    setIsComposing(false)
    store.select({ action })
  }
  const hide = (row: Dispatch | Write): void => {
    if (row.kind === 'write')
      store.configure({ hiddenStores: [...new Set([...hiddenStores, row.store.name])] })
    else store.configure({ hiddenActions: [...new Set([...hidden, row.action])] })
    focusList(element.current)
    if (row === selected) select(undefined)
  }
  const detail =
    selected?.kind === 'write' ? (
      <WriteDetail
        key={selected.key}
        write={selected}
        onClose={() => select(undefined)}
        onHide={() => hide(selected)}
      />
    ) : (
      selected && (
        <DispatchDetail
          key={selected.key}
          dispatch={selected}
          onClose={() => select(undefined)}
          onEdit={() => {
            store.setState({ draft: draftOf(selected) })
            setIsComposing(true)
          }}
          onHide={() => hide(selected)}
        />
      )
    )

  return (
    <div ref={element} className="stack">
      <LogBar
        label="Filter actions"
        setting="actionText"
        end={
          <Button aria-expanded={isComposing} onClick={() => setIsComposing(!isComposing)}>
            Dispatch…
          </Button>
        }
      >
        <NameFilter label="Status" any="Any status" setting="actionStatus" names={STATUSES.keys()} />
        <NameFilter
          label="Context"
          any="Any context"
          setting="actionContext"
          names={[...subjects.all('register'), ...subjects.gone('register')].map(({ name }) => name)}
        />
        <label title="List the store writes that were made outside any handler">
          <input
            type="checkbox"
            checked={!hidesWrites}
            onChange={(event) => store.configure({ hidesWrites: !event.target.checked })}
          />
          Writes
        </label>
      </LogBar>
      <Split
        share={50}
        first={<ActionList selected={selected} onSelect={select} onHide={hide} />}
        second={isComposing ? <DispatchForm onClose={() => setIsComposing(false)} /> : detail}
      />
    </div>
  )
}

interface ActionListProps {
  readonly selected: Dispatch | Write | undefined
  readonly onSelect: (row: Dispatch | Write | undefined) => void
  readonly onHide: (row: Dispatch | Write) => void
}

function ActionList({ selected, onSelect, onHide }: ActionListProps): ReactElement {
  const { store } = usePanel()
  const { actions, problems } = useSession()
  const { rows, activity } = actions
  const text = useSetting('actionText')
  const status = useSetting('actionStatus')
  const context = useSetting('actionContext')
  const hidden = useSetting('hiddenActions')
  const hidesWrites = useSetting('hidesWrites')
  const hiddenStores = useSetting('hiddenStores')
  const range = usePanelState((state) => state.selection.range)
  const rule = useMemo(
    () => actionRule({ text, status, context, hidden, hidesWrites, hiddenStores, range }, problems),
    [text, status, context, hidden, hidesWrites, hiddenStores, range, problems],
  )
  const shown = useShownRows(rows, rule, selected)

  const isFiltered =
    Boolean(text || status || context || range || hidesWrites) || hidden.length + hiddenStores.length > 0
  const reset = (): void => {
    store.configure({
      actionText: '',
      actionStatus: '',
      actionContext: '',
      hiddenActions: [],
      hidesWrites: false,
      hiddenStores: [],
    })
    store.select({ range: undefined })
  }

  return (
    <>
      {activity.counts.length > 0 && (
        <ActivityStrip activity={activity} range={range} onChange={(next) => store.select({ range: next })} />
      )}
      <ListNotices shown={shown} selected={selected} onReset={isFiltered ? reset : undefined}>
        {range && (
          <FilterChip text={formatRange(range)} onRemove={() => store.select({ range: undefined })} />
        )}
        {hidden.map((action) => (
          <FilterChip
            key={action}
            text={`Hiding ${action}`}
            onRemove={() => store.configure({ hiddenActions: hidden.filter((other) => other !== action) })}
          />
        ))}
        {hiddenStores.map((name) => (
          <FilterChip
            key={name}
            text={`Hiding writes to ${name}`}
            onRemove={() => store.configure({ hiddenStores: hiddenStores.filter((other) => other !== name) })}
          />
        ))}
      </ListNotices>
      {shown.rows.length > 0 ? (
        <ActionTable shown={shown} selected={selected} onSelect={onSelect} onHide={onHide} />
      ) : shown.hidden > 0 ? (
        <Empty title="No action matches">
          <p>Change the filters, or reset them.</p>
        </Empty>
      ) : (
        <Empty title="No actions yet">
          <p>Use the app. Each dispatch appears here with its payload, its author and what it changed.</p>
        </Empty>
      )}
    </>
  )
}
