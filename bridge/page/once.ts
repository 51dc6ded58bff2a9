/** Makes a disposer safe to repeat. */
export function once(dispose: () => void): () => void {
  let isDone = false
  return () => {
    if (isDone) return
    isDone = true
    dispose()
  }
}
