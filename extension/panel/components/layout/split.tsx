import { useRef, type ReactElement, type ReactNode } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { useSize } from './use-size.ts'

interface SplitProps {
  readonly first: ReactNode
  /** With nothing here, the first pane takes all the room. */
  readonly second: ReactNode
  /** The second pane's share at the start, in percent. */
  readonly share: number
}

/** Two resizable panes: side by side, or one above the other where the room is narrow and tall. */
export function Split({ first, second, share }: SplitProps): ReactElement {
  const element = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(element)
  const isTall = width < 640 && height > 340

  return (
    <Group
      className="split"
      elementRef={element}
      orientation={isTall ? 'vertical' : 'horizontal'}
      disableCursor
    >
      <Panel id="first" className="stack" minSize={60}>
        {first}
      </Panel>
      {second ? (
        <>
          <Separator className="split-line" aria-label="Size of the panes" />
          <Panel id="second" className="stack" minSize={60} defaultSize={`${share}%`}>
            {second}
          </Panel>
        </>
      ) : null}
    </Group>
  )
}
