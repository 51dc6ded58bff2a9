import { useLayoutEffect, useRef, useState, type RefObject } from 'react'

export interface Follow {
  readonly isFollowing: boolean
  readonly setIsFollowing: (isFollowing: boolean) => void
  readonly onScroll: () => void
}

/**
 * Keeps the newest row in view until the user scrolls up, and again once they are back at the bottom.
 * Meanwhile the rows in view stay where they are, even when rows above them come or go.
 */
export function useFollow(
  scroller: RefObject<HTMLElement | null>,
  rows: readonly unknown[],
  rowHeight: number,
  { canFollow, startsFollowing }: { canFollow: boolean; startsFollowing: boolean },
): Follow {
  const [isFollowing, setIsFollowing] = useState(canFollow && startsFollowing)
  const lastTop = useRef(0)
  const anchor = useRef<{ row: unknown; index: number }>(undefined)

  const remember = (element: HTMLElement): void => {
    const index = Math.floor(element.scrollTop / rowHeight)
    lastTop.current = element.scrollTop
    anchor.current = { row: rows[index], index }
  }

  useLayoutEffect(() => {
    const element = scroller.current
    if (!element || !canFollow) return
    // The user may have scrolled up since the last frame, and the event that says so is still to come.
    const hasScrolledUp =
      element.scrollTop < Math.min(lastTop.current, element.scrollHeight - element.clientHeight) - 1
    if (hasScrolledUp) return
    if (isFollowing) {
      element.scrollTo({ top: element.scrollHeight })
    } else if (anchor.current && rows[anchor.current.index] !== anchor.current.row) {
      const index = rows.indexOf(anchor.current.row)
      if (index >= 0) element.scrollTo({ top: lastTop.current + (index - anchor.current.index) * rowHeight })
    }
    remember(element)
  })

  const onScroll = (): void => {
    const element = scroller.current
    if (!element || !canFollow || element.scrollTop === lastTop.current) return
    setIsFollowing(element.scrollHeight - element.scrollTop - element.clientHeight < rowHeight / 2)
    remember(element)
  }

  return { isFollowing, setIsFollowing, onScroll }
}
