import type { ReactElement } from 'react'
import type { AuthorAnswer } from '../../../../analysis/answers/authors.ts'
import { PLACES_LEFT_OUT } from '../../../../analysis/answers/losses.ts'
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
  const whyNoPlace = useWhyNoPlace(author)
  return (
    <Place place={place} label={label} startsOpen={startsOpen}>
      {isByHandler && cause ? <CauseLinks cause={cause} /> : <span>{startedBy}</span>}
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
      {!place && whyNoPlace && <span className="quiet">({whyNoPlace})</span>}
    </Place>
  )
}

function useWhyNoPlace({ isPlaceLeftOut }: AuthorAnswer): string | undefined {
  const { client } = usePanel()
  const { isRecording } = useConnection()
  if (isPlaceLeftOut) return `no file and line: ${PLACES_LEFT_OUT}`
  if (isRecording) return 'the recording has no file and line for this'
  return client.apps.current?.version === 1
    ? 'no file and line: the app uses actionscope 0.1.0, which records none'
    : undefined
}
