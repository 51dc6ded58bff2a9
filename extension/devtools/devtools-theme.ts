import type { ThemeSource } from '../panel/host.ts'
import type { ExtensionEvent } from '../relay/ports.ts'

/** The theme's part of `devtools.panels`. Each browser reports a change in its own way. */
export interface ThemeApi {
  themeName: string
  /** Firefox. */
  onThemeChanged?: ExtensionEvent<string>
  /** Chromium. It holds one handler. */
  setThemeChangeHandler?(handler: (themeName: string) => void): void
}

/** Follows the theme of DevTools, which need not be that of the system. */
export function devtoolsTheme(panels: ThemeApi): ThemeSource {
  const subscribers = new Set<() => void>()
  let name = panels.themeName

  function change(next: string): void {
    name = next
    for (const subscriber of subscribers) subscriber()
  }

  panels.onThemeChanged?.addListener(change)
  panels.setThemeChangeHandler?.(change)

  return {
    current: () => (name === 'dark' ? 'dark' : 'light'),
    subscribe(onChange) {
      subscribers.add(onChange)
      return () => subscribers.delete(onChange)
    },
  }
}
