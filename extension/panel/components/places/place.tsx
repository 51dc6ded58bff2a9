import { isValidElement, useState, type ReactElement, type ReactNode } from 'react'
import { frameText, type PlaceAnswer } from '../../../../analysis/answers/authors.ts'
import { counted } from '../../../../analysis/format.ts'
import { LinkButton } from '../controls/buttons.tsx'
import { FrameSource } from './frame-source.tsx'

interface PlaceProps {
  readonly place: PlaceAnswer | undefined
  /** Such as "Registered at". An element is shown also where there is no place. */
  readonly label?: ReactNode
  /** Whether the source shows before the place is clicked. */
  readonly startsOpen?: boolean
  /** What follows the place on its line. */
  readonly children?: ReactNode
}

/** A place in the app's source. A click shows the lines round it, the ways to open it, and its stack. */
export function Place({ place, label, startsOpen = false, children }: PlaceProps): ReactElement | null {
  const [isOpen, setIsOpen] = useState(startsOpen)
  if (!place && !children && !isValidElement(label)) return null
  return (
    <div className="place">
      <p className="place-line">
        {typeof label === 'string' ? <span className="quiet">{label} </span> : label}
        {place && (
          <>
            <LinkButton
              className="mono"
              title={place.frames[place.index]?.file}
              aria-expanded={isOpen}
              onClick={() => setIsOpen(!isOpen)}
            >
              {place.text}
            </LinkButton>{' '}
          </>
        )}
        {children}
      </p>
      {place && isOpen && <OpenPlace key={`${place.stack} ${place.text}`} place={place} />}
    </div>
  )
}

function OpenPlace({ place }: { place: PlaceAnswer }): ReactElement | null {
  const [index, setIndex] = useState(place.index)
  const [showsStack, setShowsStack] = useState(false)
  const frame = place.frames[index]
  if (!frame) return null
  return (
    <div className="place-source">
      <FrameSource frame={frame} stack={place.stack} index={index}>
        {place.frames.length > 1 && (
          <LinkButton aria-expanded={showsStack} onClick={() => setShowsStack(!showsStack)}>
            Stack
          </LinkButton>
        )}
      </FrameSource>
      {showsStack && <Frames place={place} selected={index} onSelect={setIndex} />}
    </div>
  )
}

interface FramesProps {
  readonly place: PlaceAnswer
  readonly selected: number
  readonly onSelect: (index: number) => void
}

function Frames({ place: { frames }, selected, onSelect }: FramesProps): ReactElement {
  const [showsAll, setShowsAll] = useState(false)
  const folded = frames.filter(({ isFolded }) => isFolded).length
  return (
    <div className="place-frames">
      <ol className="mono" aria-label="Stack">
        {frames.map(
          (frame, index) =>
            (showsAll || !frame.isFolded) && (
              <li key={index}>
                <LinkButton
                  className={frame.isFolded ? 'dependency' : ''}
                  title={frame.file}
                  aria-current={index === selected}
                  onClick={() => onSelect(index)}
                >
                  {frameText(frame)}
                </LinkButton>
              </li>
            ),
        )}
      </ol>
      {folded > 0 && (
        <LinkButton aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Hide' : 'Show'} {counted(folded, 'frame')} of dependencies
        </LinkButton>
      )}
    </div>
  )
}
