import { createStore, type StoreApi } from 'zustand'
import type { Dispatch, LogEntry, Write } from '../model/events.ts'
import type { Ref, Store } from '../model/subjects.ts'

export type ViewName = 'Actions' | 'Handlers' | 'Stores' | 'Refs' | 'Logs' | 'Stress'

/** What the user has picked in the session that is shown. */
export interface Selection {
  readonly dispatch?: Dispatch | undefined
  readonly store?: Store | undefined
  readonly write?: Write | undefined
  readonly ref?: Ref | undefined
  readonly log?: LogEntry | undefined
}

/** The Stress view's form. The numbers are as typed. */
export interface StressPlan {
  readonly chosen: readonly string[]
  readonly count: string
  readonly interval: string
}

/** The state of the panel's own controls. What it knows of the app is in the `Session`. */
export interface PanelState {
  /** Rises when the session or the connection has changed, at most once a frame. */
  readonly revision: number
  readonly view: ViewName
  readonly selection: Selection
  /** The lowest level that the Logs view shows. */
  readonly logLevel: number
  readonly stressPlan: StressPlan
}

export type PanelStore = StoreApi<PanelState>

export function createPanelStore(): PanelStore {
  return createStore<PanelState>(() => ({
    revision: 0,
    view: 'Actions',
    selection: {},
    logLevel: 0,
    stressPlan: { chosen: [], count: '100', interval: '10' },
  }))
}

/** Changes what is selected, and turns to `view` if one is given. */
export function select(store: PanelStore, selection: Selection, view?: ViewName): void {
  store.setState((state) => ({ selection: { ...state.selection, ...selection }, view: view ?? state.view }))
}
