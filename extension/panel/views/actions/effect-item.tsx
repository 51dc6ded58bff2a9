import type { ReactElement, ReactNode } from 'react'
import { Jump } from '../../components/controls/jump.tsx'
import { Badge, type Verdict } from '../../components/status/badge.tsx'
import { CauseMark } from '../../components/status/cause.tsx'
import {
  dispatchVerdict,
  levelVerdict,
  WAIT_VERDICTS,
  WRITE_VERDICTS,
} from '../../../../analysis/text/verdicts.ts'
import { ChangeList } from '../../components/values/change-list.tsx'
import type { Effect } from '../../../../analysis/session/events.ts'
import type { Selection } from '../../state/panel-state.ts'
import type { ViewName } from '../../state/settings.ts'

interface Description {
  readonly verb: string
  readonly name: string
  readonly verdict: Verdict | undefined
  /** Where the link leads. */
  readonly view: ViewName
  readonly selection: Selection
  readonly body?: ReactNode
}

/** One thing that a handler did, with a link to it in its own view. */
export function EffectItem({ effect }: { effect: Effect }): ReactElement {
  const { verb, name, verdict, view, selection, body } = describe(effect)
  return (
    <div>
      <div className="turn-line">
        <span className="quiet">{verb}</span>
        <Jump className="clip" to={selection} view={view} text={name} />
        {verdict && <Badge {...verdict} />}
        {effect.cause && <CauseMark cause={effect.cause} />}
      </div>
      {body}
    </div>
  )
}

function describe(effect: Effect): Description {
  switch (effect.kind) {
    case 'write':
      return {
        verb: effect.outcome === 'written' ? 'wrote' : 'tried to write',
        name: effect.store.name,
        verdict: WRITE_VERDICTS[effect.outcome],
        view: 'Stores',
        selection: { store: effect.store, write: effect },
        body: (effect.outcome === 'written' || effect.changes.length > 0) && (
          <ChangeList changes={effect.changes} />
        ),
      }
    case 'dispatch':
      return {
        verb: 'dispatched',
        name: effect.action,
        verdict: dispatchVerdict(effect),
        view: 'Actions',
        selection: { dispatch: effect },
      }
    case 'log':
      return {
        verb: 'logged',
        name: effect.message,
        verdict: levelVerdict(effect.level),
        view: 'Logs',
        selection: { log: effect },
      }
    case 'wait':
      return {
        verb: 'waited for',
        name: effect.ref.name,
        verdict: WAIT_VERDICTS[effect.outcome],
        view: 'Refs',
        selection: { ref: effect.ref },
      }
    case 'mount':
      return {
        verb: effect.target === null ? 'unmounted' : 'mounted',
        name: effect.ref.name,
        verdict: undefined,
        view: 'Refs',
        selection: { ref: effect.ref },
      }
  }
}
