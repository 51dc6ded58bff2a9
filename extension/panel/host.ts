import type { PanelTransport } from '../../bridge/transports/transport.ts'
import type { StorageSource } from './state/settings.ts'
import type { ThemeSource } from './theme.ts'

/** What differs between the panel in DevTools and the panel in a page. */
export interface PanelHost {
  readonly transport: PanelTransport
  readonly theme: ThemeSource
  /** Where the panel keeps its settings. */
  readonly storage: StorageSource
}
