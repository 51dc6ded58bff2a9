import { createContext, useContext, useState, useSyncExternalStore } from 'react'
import { useStore } from 'zustand'
import type { AppConnection } from '../../../analysis/connection/app-connection.ts'
import type { Client } from '../../../analysis/connection/client.ts'
import type { TravelState } from '../../../analysis/connection/time-travel.ts'
import { ShownRows, type RowRule } from '../../../analysis/filters/shown-rows.ts'
import type { Session } from '../../../analysis/session/session.ts'
import type { PanelHost } from '../host.ts'
import type { FileActions } from '../recordings/file-actions.ts'
import type { PanelState, PanelStore } from './panel-state.ts'
import type { Settings } from './settings.ts'

interface Panel {
  readonly host: PanelHost
  readonly client: Client
  readonly files: FileActions
  readonly store: PanelStore
}

export const PanelContext = createContext<Panel | undefined>(undefined)

/** The app that the views show. */
export const ConnectionContext = createContext<AppConnection | undefined>(undefined)

/** The parts of the panel that last as long as it does. */
export function usePanel(): Panel {
  return provided(useContext(PanelContext))
}

export function usePanelState<Part>(selector: (state: PanelState) => Part): Part {
  return useStore(usePanel().store, selector)
}

export function useSetting<Name extends keyof Settings>(name: Name): Settings[Name] {
  return usePanelState((state) => state.settings[name])
}

/** Renders the component again whenever the session or the connection changes. */
export function useRevision(): number {
  return usePanelState((state) => state.revision)
}

/** What the views show: a recording if one is open, or else the live app if there is one. */
export function useShown(): AppConnection | undefined {
  useRevision()
  const { client } = usePanel()
  return usePanelState((state) => state.recording?.connection) ?? client.apps.current?.connection
}

/** For commands. It does not render the component again. */
export function useConnection(): AppConnection {
  return provided(useContext(ConnectionContext))
}

/** What is known of the app that is shown. Renders the component again whenever that changes. */
export function useSession(): Session {
  useRevision()
  return useConnection().session
}

function provided<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error('This component belongs inside the panel.')
  return value
}

export function useTravel(): TravelState {
  const { travel } = useConnection()
  return useSyncExternalStore(travel.subscribe, () => travel.state)
}

/** The rows of a log to draw in this frame. `rule` must stay the same object until it changes. */
export function useShownRows<Row extends { readonly key: number }>(
  source: readonly Row[],
  rule: RowRule<Row>,
  selected: Row | undefined,
): ShownRows<Row> {
  const pausedAt = usePanelState((state) => state.selection.pausedAt)
  const [shown] = useState(() => new ShownRows<Row>())
  shown.update({ source, rule, pausedAt, selected })
  return shown
}
