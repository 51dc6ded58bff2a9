import type { Frame, Source } from '../../bridge/protocol/places.ts'
import type { PanelTransport } from '../../bridge/transports/transport.ts'
import type { StorageSource } from './state/settings.ts'

type Theme = 'light' | 'dark'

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

/** Has DevTools show what a frame of the page has offered, the top one by default. Says whether it could. */
export type Inspector = (frameUrl: string | undefined) => Promise<boolean>

/** Shows a frame in the browser's Sources panel. Rejects with a sentence if it cannot. */
export type SourceOpener = (frame: Frame, source: Source) => Promise<void>

/** The sites on which the extension serves Redux and zustand apps. Each is a scheme and a host. */
export interface Sites {
  readonly watched: readonly string[]
  /** The site in the tab. Absent if that cannot be watched, like a `file:` address. */
  readonly current: string | undefined
}

export interface SiteWatcher {
  readonly current: () => Sites | undefined
  readonly subscribe: (onChange: () => void) => () => void
  /** Reloads the tab if it shows that site. Rejects with a sentence if it cannot. */
  readonly setWatched: (site: string, isWatched: boolean) => Promise<void>
}

/** What differs between the panel in DevTools and the panel in a page. */
export interface PanelHost {
  readonly transport: PanelTransport
  readonly theme: ThemeSource
  readonly storage: StorageSource
  /** What to open at once, in a panel that has no live app. */
  readonly recording?: File
  /** Absent outside DevTools. */
  readonly inspect?: Inspector
  /** Absent outside DevTools. */
  readonly sites?: SiteWatcher
  /** Only in Chromium's DevTools. */
  readonly openInSources?: SourceOpener | undefined
}
