/** The two palettes of `base.css`. */
type Theme = 'light' | 'dark'

/** Where the panel gets its theme from. */
export interface ThemeSource {
  readonly current: () => Theme
  readonly subscribe: (onChange: () => void) => () => void
}

/** Follows the system's setting, for a panel that has no DevTools around it. */
export function systemTheme(target: Window): ThemeSource {
  const query = target.matchMedia('(prefers-color-scheme: dark)')
  return {
    current: () => (query.matches ? 'dark' : 'light'),
    subscribe(onChange) {
      query.addEventListener('change', onChange)
      return () => query.removeEventListener('change', onChange)
    },
  }
}
