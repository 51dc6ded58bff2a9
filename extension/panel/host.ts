import type { PanelTransport } from '../../bridge/transports/transport.ts'
import type { StorageSource } from './state/settings.ts'
import type { ThemeSource } from './theme.ts'

/** Has DevTools show what a frame of the page has offered, the top one by default. Says whether it could. */
export type Inspector = (frameUrl: string | undefined) => Promise<boolean>

/** What differs between the panel in DevTools and the panel in a page. */
export interface PanelHost {
  readonly transport: PanelTransport
  readonly theme: ThemeSource
  /** Where the panel keeps its settings. */
  readonly storage: StorageSource
  /** Absent outside DevTools. */
  readonly inspect?: Inspector
}
