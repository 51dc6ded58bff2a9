import { memo, useState, type ReactElement } from 'react'
import { changeNote, SAME_VALUE } from '../../../../analysis/answers/stores.ts'
import { counted } from '../../../../analysis/format.ts'
import { compareValues, type Change } from '../../../../bridge/values/changes.ts'
import { formatPath } from '../../../../bridge/values/path.ts'
import { preview } from '../../../../bridge/values/preview.ts'
import { findTextChange, type MarkedText, type TextChange } from '../../../../bridge/values/text-change.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { LinkButton } from '../controls/buttons.tsx'
import { canUnfold } from '../value-tree/tree-rows.ts'
import { ValueTree } from '../value-tree/value-tree.tsx'

const PAGE = 50

export const ChangeList = memo(function ChangeList({
  changes,
  sameValue,
}: {
  changes: readonly Change[]
  /** Shown if there are no changes. */
  sameValue?: string | undefined
}): ReactElement {
  const [shown, setShown] = useState(PAGE)
  if (changes.length === 0)
    return (
      <p className="padded quiet">
        {SAME_VALUE}
        {sameValue === undefined ? (
          '.'
        ) : (
          <>
            : <code>{sameValue}</code>
          </>
        )}
      </p>
    )
  return (
    <ul className="changes" aria-label="Changes">
      {changes.slice(0, shown).map((change, index) => (
        <ChangeItem key={index} change={change} />
      ))}
      {changes.length > shown && (
        <li className="padded">
          <LinkButton onClick={() => setShown(shown + PAGE)}>
            Show more ({counted(changes.length - shown, 'change')} left)
          </LinkButton>
        </li>
      )}
    </ul>
  )
})

/** The diff of two values, made again only when one of them changes. */
export const Difference = memo(function Difference({
  before,
  after,
}: {
  before: Value
  after: Value
}): ReactElement {
  return <ChangeList changes={compareValues(before, after)} />
})

function ChangeItem({ change }: { change: Change }): ReactElement {
  const path = formatPath(change.path)
  const text =
    change.kind === 'changed'
      ? findTextChange(
          change.before,
          change.after,
          canUnfold(change.before) || canUnfold(change.after) ? 24 : 60,
        )
      : undefined
  if (text && change.kind === 'changed')
    return <TextChangeItem path={path} text={text} before={change.before} after={change.after} />
  return (
    <li className="change mono">
      <span className="change-path value-key">{path || 'value'}</span>
      {change.kind !== 'changed' && <span className="quiet">{changeNote(change)}</span>}
      {'before' in change && <Side side="before" value={change.before} path={path} />}
      {change.kind === 'changed' && <span className="quiet">→</span>}
      {'after' in change && <Side side="after" value={change.after} path={path} />}
    </li>
  )
}

/** A change inside a string or a buffer: the place that differs, and under it the whole of two long sides. */
function TextChangeItem({
  path,
  text,
  before,
  after,
}: {
  path: string
  text: TextChange
  before: Value
  after: Value
}): ReactElement {
  const isLong = canUnfold(before) || canUnfold(after)
  const ends = text.unit === 'character' ? '""' : '[]'
  return (
    <li className="change mono">
      <span className="change-path value-key">{path || 'value'}</span>
      {isLong && <span className="quiet">{`at ${text.unit} ${text.at.toLocaleString('en-US')}`}</span>}
      <del className="change-side">
        <Marked text={text.before} ends={ends} />
      </del>
      <span className="quiet">→</span>
      <ins className="change-side">
        <Marked text={text.after} ends={ends} />
      </ins>
      {isLong && (
        <>
          <span className="change-break" />
          <Side side="before" value={before} path={path} />
          <span className="quiet">→</span>
          <Side side="after" value={after} path={path} />
        </>
      )}
    </li>
  )
}

function Marked({ text: [lead, changed, trail], ends }: { text: MarkedText; ends: string }): ReactElement {
  return (
    <span className="change-text">
      {ends[0]}
      {lead}
      {changed && <mark>{changed}</mark>}
      {trail}
      {ends[1]}
    </span>
  )
}

function Side({ side, value, path }: { side: 'before' | 'after'; value: Value; path: string }): ReactElement {
  const Tag = side === 'before' ? 'del' : 'ins'
  return (
    <Tag className={canUnfold(value) ? 'change-side wide' : 'change-side'}>
      {canUnfold(value) ? (
        <ValueTree label={`${path} ${side}`} value={value} isOpen={false} />
      ) : (
        preview(value)
      )}
    </Tag>
  )
}
