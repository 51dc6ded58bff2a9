/** A panel that drew in every frame of a busy app would take a processor from it, for changes that nobody can read. */
const LEAST_GAP_MS = 50

/** Calls `draw` in the next frame after each `request`, and at most twenty times a second. */
export function paceFrames(draw: () => void): { request: () => void; cancel: () => void } {
  let frame: number | undefined
  let last = -Infinity

  const onFrame = (time: number): void => {
    const isDue = time - last >= LEAST_GAP_MS
    frame = isDue ? undefined : requestAnimationFrame(onFrame)
    if (!isDue) return
    last = time
    draw()
  }
  return {
    request: () => void (frame ??= requestAnimationFrame(onFrame)),
    cancel: () => cancelAnimationFrame(frame ?? 0),
  }
}
