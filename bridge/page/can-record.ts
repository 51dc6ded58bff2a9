/** Whether this is a page, real or simulated, with all that the bridge needs. React Native has a `window` and no page. */
export function canRecord(): boolean {
  if (typeof window === 'undefined') return false
  return [
    window.document,
    window.location,
    typeof window.addEventListener === 'function',
    typeof globalThis.crypto?.getRandomValues === 'function',
    globalThis.WeakRef,
    globalThis.FinalizationRegistry,
  ].every(Boolean)
}
