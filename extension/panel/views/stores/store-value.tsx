import { useState, type ReactElement } from 'react'
import { whyNotEditable } from '../../../../analysis/answers/stores.ts'
import type { Store } from '../../../../analysis/session/model.ts'
import { valueBefore } from '../../../../analysis/stores/past-values.ts'
import { formatPath, valueAt, type Path } from '../../../../bridge/values/path.ts'
import { BreakButton } from '../../components/breakpoints/breakpoints.tsx'
import { CopyButton } from '../../components/controls/copy-button.tsx'
import { IconButton } from '../../components/controls/icon.tsx'
import { Badge } from '../../components/status/badge.tsx'
import { useCopyValue } from '../../components/value-tree/use-copy-value.tsx'
import { ValueTree } from '../../components/value-tree/value-tree.tsx'
import { usePanel, usePanelState, useConnection, useTravel } from '../../state/panel-context.ts'
import { PinButton, Pins } from './pins.tsx'
import { StoreMenu } from './store-list.tsx'
import { ValueEditor } from './value-editor.tsx'

const ROOT: Path = []

export function StoreValue({ store, hasMenu }: { store: Store; hasMenu: boolean }): ReactElement {
  const panel = usePanel()
  const path = usePanelState((state) => state.selection.path) ?? ROOT
  const { moment } = useTravel()
  const [edited, setEdited] = useState<Path>()
  const { copy, notice } = useCopyValue()
  const root = valueBefore(store, moment)
  const value = valueAt(root, path)
  const pathText = formatPath(path, store.name)

  const { isRecording } = useConnection()
  const disabledReason = isRecording
    ? 'this is a recording'
    : whyNotEditable(store, moment !== undefined, value !== undefined)
  const editor = edited === path && value !== undefined && disabledReason === undefined && (
    <ValueEditor store={store} path={path} value={value} onClose={() => setEdited(undefined)} />
  )
  return (
    <section className="stack" aria-label="Store value">
      <div className="bar store-bar">
        {hasMenu ? (
          <StoreMenu selected={store} />
        ) : (
          <h2 className="clip" title={pathText}>
            {pathText}
          </h2>
        )}
        {store.isGone && <Badge tone="warn" text="Unmounted" />}
        {moment && !store.facts.canSet && <Badge tone="quiet" icon="clock" text="View only" />}
        <span className="spacer" />
        <IconButton
          icon="pencil"
          label="Edit"
          disabledReason={disabledReason}
          onClick={() => setEdited(path)}
        />
        <BreakButton
          breakpoint={{ on: 'change', store: store.id, path: [...path] }}
          isGone={store.isGone}
          reportsLate={store.facts.reportsLate}
        />
        <PinButton store={store} path={path} />
        <CopyButton
          icon="copy"
          label="Copy value"
          copy={value === undefined ? undefined : () => copy(value)}
        />
        <CopyButton icon="route" label="Copy path" text={() => pathText} />
      </div>
      {notice}
      {moment && store.facts.whyReadOnly && (
        <p className="notice">The app keeps this store’s present value: {store.facts.whyReadOnly}.</p>
      )}
      <Pins />
      <div className="scroll">
        <ValueTree
          label={`Value of ${store.name}`}
          value={root}
          picker={{
            path,
            editor,
            onPick: (next) => panel.store.select({ store, path: next }),
            onEdit: () => setEdited(disabledReason === undefined ? path : undefined),
          }}
        />
      </div>
    </section>
  )
}
