import { memo, useState, type ReactElement } from 'react'
import { listChanges, type Change } from '../../../../bridge/values/changes.ts'
import { diff } from '../../../../bridge/values/diff.ts'
import { formatPath } from '../../../../bridge/values/path.ts'
import { preview } from '../../../../bridge/values/preview.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { counted } from '../../../../analysis/text/format.ts'
import { canUnfold } from '../value-tree/tree-rows.ts'
import { ValueTree } from '../value-tree/value-tree.tsx'

const PAGE = 50

/** A diff: for each path, the value before and the value after. */
export const ChangeList = memo(function ChangeList({
  changes,
}: {
  changes: readonly Change[]
}): ReactElement {
  const [shown, setShown] = useState(PAGE)
  if (changes.length === 0) return <p className="padded quiet">The new value reads the same as the old.</p>
  return (
    <ul className="changes" aria-label="Changes">
      {changes.slice(0, shown).map((change, index) => (
        <ChangeItem key={index} change={change} />
      ))}
      {changes.length > shown && (
        <li className="padded">
          <button type="button" className="link" onClick={() => setShown(shown + PAGE)}>
            Show more ({counted(changes.length - shown, 'change')} left)
          </button>
        </li>
      )}
    </ul>
  )
})

/** The diff of two values, which is made again only when one of them is another. */
export const Difference = memo(function Difference({
  before,
  after,
}: {
  before: Value
  after: Value
}): ReactElement {
  const patch = diff(before, after)
  return <ChangeList changes={patch ? listChanges(before, after, patch) : []} />
})

function ChangeItem({ change }: { change: Change }): ReactElement {
  const path = formatPath(change.path)
  return (
    <li className="change mono">
      <span className="change-path value-key">{path || 'value'}</span>
      {(change.kind === 'added' || change.kind === 'removed') && <span className="quiet">{change.kind}</span>}
      {'before' in change && <Side side="before" value={change.before} path={path} />}
      {change.kind === 'changed' && <span className="quiet">→</span>}
      {'after' in change && <Side side="after" value={change.after} path={path} />}
      {change.kind === 'moved' && <span className="quiet">moved from position {change.from}</span>}
      {change.kind === 'unseen' && <span className="quiet">may have changed in the part that was cut</span>}
    </li>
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
