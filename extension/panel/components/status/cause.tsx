import { Fragment, type ReactElement } from 'react'
import type { CauseAnswer } from '../../../../analysis/answers/mentions.ts'
import { Jump } from '../controls/buttons.tsx'

const MARKS = {
  awaited: { text: 'after await', meaning: 'It happened in work that this handler was waiting for.' },
  inferred: {
    text: 'probably',
    meaning: 'A guess: this handler was in flight, but other code may have done it.',
  },
}

/** Marks a cause that is less than certain. What happened during the handler's own call needs no mark. */
export function CauseMark({ cause: { how } }: { cause: CauseAnswer }): ReactElement | null {
  if (how === 'exact') return null
  return (
    <span className={`cause-mark ${how}`} title={MARKS[how].meaning}>
      {MARKS[how].text}
    </span>
  )
}

export function CauseLinks({ cause }: { cause: CauseAnswer }): ReactElement {
  if (cause.runs.length === 0) return <span className="quiet">{cause.text}</span>
  return (
    <span>
      {cause.how === 'inferred' && (
        <>
          <CauseMark cause={cause} /> {!cause.isSingle && 'one of '}
        </>
      )}
      {cause.runs.map((run, index) => (
        <Fragment key={index}>
          {index > 0 && ', '}
          <Jump to={run} />
        </Fragment>
      ))}
    </span>
  )
}
