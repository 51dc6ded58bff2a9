import type { ReactElement } from 'react'
import type { AuthorAnswer } from '../../../../analysis/answers/authors.ts'
import { whyNoPlace } from '../../../../analysis/answers/losses.ts'
import { useConnection, usePanel } from '../../state/panel-context.ts'
import { Jump } from '../controls/buttons.tsx'
import { CauseLinks } from '../status/cause.tsx'
import { Place } from './place.tsx'

interface AuthorProps {
  readonly author: AuthorAnswer
  readonly label?: string
  /** Whether the source shows before the place is clicked. */
  readonly startsOpen?: boolean
}

/** Who made an event: its place, which opens to show the source, and what set it off. */
export function Author({ author, label = 'By', startsOpen = false }: AuthorProps): ReactElement {
  const { place, startedBy, cause, isByHandler, write, input } = author
  const { isRecording } = useConnection()
  const why = whyNoPlace(author, isRecording, usePanel().client.apps.current?.version)
  const isGuess = isByHandler && cause?.how === 'inferred'
  return (
    <Place place={place} label={label} startsOpen={startsOpen}>
      <span>
        {place && !isGuess && <span className="quiet">{isByHandler ? 'in' : 'from'} </span>}
        {isByHandler && cause ? <CauseLinks cause={cause} /> : startedBy}
      </span>
      {write && (
        <span>
          <span className="quiet">after</span> <Jump to={write} />
        </span>
      )}
      {cause && !isByHandler && (
        <span>
          <span className="quiet">during</span> <CauseLinks cause={cause} />
        </span>
      )}
      {input && <span className="quiet">from {input}</span>}
      {why && <span className="quiet">({why})</span>}
    </Place>
  )
}
