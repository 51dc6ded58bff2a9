import type { ReactElement, ReactNode } from 'react'
import { readTextFilter } from '../../../../analysis/filters/text-filter.ts'
import { formatCount } from '../../../../analysis/format.ts'
import { useConnection, usePanel, usePanelState, useSetting } from '../../state/panel-context.ts'
import { LinkButton } from '../controls/buttons.tsx'
import { Icon, IconButton } from '../controls/icon.tsx'

type TextSetting = 'actionText' | 'logText' | 'handlerText'

interface LogBarProps {
  /** The name of the text field, and the setting that it edits. */
  readonly label: string
  readonly setting: TextSetting
  readonly children: ReactNode
  /** Shown at the end, for a live app only. */
  readonly end?: ReactNode
}

/** The toolbar of a log: its filters and, unless it is a recording, pause, clear and Keep log. */
export function LogBar({ label, setting, children, end }: LogBarProps): ReactElement {
  const { store } = usePanel()
  const connection = useConnection()
  const isLive = !connection.isRecording
  const isPaused = usePanelState((state) => state.selection.pausedAt !== undefined)
  const keepsLog = useSetting('keepsLog')

  const togglePause = (): void => {
    const { actions, logs } = connection.session
    const lastKey = Math.max(actions.rows.at(-1)?.key ?? 0, logs.at(-1)?.key ?? 0)
    store.select({ pausedAt: isPaused ? undefined : lastKey })
  }
  const clear = (): void => {
    connection.clear()
    store.select({ action: undefined, log: undefined, write: undefined, range: undefined })
    store.refresh()
  }

  return (
    <>
      <div className="bar log-bar">
        {isLive && (
          <>
            <IconButton
              icon={isPaused ? 'resume' : 'pause'}
              label={isPaused ? 'Resume the list' : 'Pause the list'}
              onClick={togglePause}
            />
            <IconButton icon="clear" label="Clear all history" onClick={clear} />
          </>
        )}
        <FilterField label={label} setting={setting} />
        {children}
        {isLive && (
          <label title="Keep the history when the app connects again. Only the extension can keep it over a page reload">
            <input
              type="checkbox"
              checked={keepsLog}
              onChange={(event) => store.configure({ keepsLog: event.target.checked })}
            />
            Keep log
          </label>
        )}
        {isLive && end}
      </div>
      <FilterMistake setting={setting} />
    </>
  )
}

export function FilterField({ label, setting }: { label: string; setting: TextSetting }): ReactElement {
  const { store } = usePanel()
  const text = useSetting(setting)
  const { mistake } = readTextFilter(text)
  return (
    <input
      type="search"
      aria-label={label}
      aria-invalid={mistake !== undefined}
      placeholder="Filter"
      title="Text or a /regular expression/. Start with - to leave out what matches."
      spellCheck={false}
      value={text}
      onChange={(event) => store.configure({ [setting]: event.target.value })}
    />
  )
}

export function FilterMistake({ setting }: { setting: TextSetting }): ReactNode {
  const { mistake } = readTextFilter(useSetting(setting))
  return (
    mistake && (
      <p className="notice bad" role="alert">
        {mistake}
      </p>
    )
  )
}

interface NameFilterProps {
  readonly label: string
  /** The text of the option that filters nothing. */
  readonly any: string
  readonly setting: 'actionStatus' | 'actionContext' | 'logType'
  readonly names: Iterable<string>
}

/** A choice of one name or all. The saved choice is offered even while the app has nothing of that name. */
export function NameFilter({ label, any, setting, names }: NameFilterProps): ReactElement {
  const { store } = usePanel()
  const chosen = useSetting(setting)
  return (
    <select
      aria-label={label}
      className={chosen ? 'filtering' : undefined}
      value={chosen}
      onChange={(event) => store.configure({ [setting]: event.target.value })}
    >
      {[...new Set(['', ...names, chosen])].map((name) => (
        <option key={name} value={name}>
          {name || any}
        </option>
      ))}
    </select>
  )
}

interface ListNoticesProps {
  readonly shown: { readonly hidden: number; readonly waiting: number; readonly exception: unknown }
  readonly selected: unknown
  /** Absent while no filter is active. */
  readonly onReset: (() => void) | undefined
  /** Chips for the filters that the toolbar does not show. */
  readonly children?: ReactNode
}

/** Says what a pause or a filter is keeping out of a list, and offers the way back. */
export function ListNotices({ shown, selected, onReset, children }: ListNoticesProps): ReactElement {
  const { store } = usePanel()
  const isPaused = usePanelState((state) => state.selection.pausedAt !== undefined)
  return (
    <div className="list-notices">
      {isPaused && (
        <p className="notice">
          Paused, and still recording{shown.waiting > 0 && `: ${formatCount(shown.waiting)} new`}.{' '}
          <LinkButton onClick={() => store.select({ pausedAt: undefined })}>Resume</LinkButton>
        </p>
      )}
      {onReset && (
        <section className="active-filters" aria-label="Active filters">
          <span>
            {formatCount(shown.hidden)} hidden by filters
            {selected !== undefined && selected === shown.exception && '; the selected row is shown anyway'}
          </span>
          <LinkButton onClick={onReset}>Reset filters</LinkButton>
          {children}
        </section>
      )}
    </div>
  )
}

export function FilterChip({ text, onRemove }: { text: string; onRemove: () => void }): ReactElement {
  return (
    <button type="button" className="filter-chip" title="Remove this filter" onClick={onRemove}>
      <span className="clip">{text}</span>
      <Icon name="cross" />
    </button>
  )
}
