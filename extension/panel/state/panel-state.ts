import { createStore, type StoreApi } from 'zustand'
import { resolveMention, type Mention } from '../../../analysis/answers/mentions.ts'
import type { AppConnection } from '../../../analysis/connection/app-connection.ts'
import type { TimeRange } from '../../../analysis/filters/row-rules.ts'
import type { Problem } from '../../../analysis/problems/problem-list.ts'
import type {
  Dispatch,
  Handler,
  LogEntry,
  Ref,
  Register,
  Store,
  Write,
} from '../../../analysis/session/model.ts'
import type { RecordingHeader } from '../../../bridge/recording/format.ts'
import type { Path } from '../../../bridge/values/path.ts'
import type { Value } from '../../../bridge/values/value.ts'
import { loadSettings, saveSettings, type Settings, type StorageSource, type ViewName } from './settings.ts'
import { BLANK_PLAN, type StressPlan } from './stress-plan.ts'

/** A recording that the views show in place of the live app. */
export interface OpenedRecording {
  /** The name of its file. */
  readonly name: string
  readonly header: RecordingHeader
  readonly connection: AppConnection
}

export type FileStatus = { readonly text: string } & (
  | { readonly kind: 'busy'; readonly share?: number }
  | { readonly kind: 'saved'; readonly isMasked: boolean }
  | { readonly kind: 'opened' | 'failed' }
)

/** What the user has picked in the session that is shown. */
export interface Selection {
  /** A row of the Actions view. */
  readonly action?: Dispatch | Write | undefined
  readonly handler?: Handler | undefined
  readonly store?: Store | undefined
  /** A place in that store. */
  readonly path?: Path | undefined
  readonly write?: Write | undefined
  readonly ref?: Ref | undefined
  readonly log?: LogEntry | undefined
  readonly problem?: Problem | undefined
  /** The time to which the list of actions is narrowed. */
  readonly range?: TimeRange | undefined
  /** While the lists of actions and logs are paused, the key of the last event that they show. */
  readonly pausedAt?: number | undefined
}

/** The form that dispatches an action. It is kept when the view changes or the page reloads. */
export interface Draft {
  readonly register?: Register | undefined
  readonly action: string
  /** The payload, as typed. */
  readonly text: string
  /** The recorded payload that the form was filled in with, and its text. */
  readonly recorded?: { readonly text: string; readonly payload: Value }
  /** Whether that payload was offered for the action's name, and so is replaced when the name changes. */
  readonly isSuggested?: boolean
}

/** The state of the panel's own controls. What it knows of the app is in the `Session`. */
export interface PanelState {
  /** Rises when the session or the connection has changed, at most once a frame. */
  readonly revision: number
  readonly settings: Settings
  readonly selection: Selection
  readonly recording?: OpenedRecording | undefined
  readonly fileStatus?: FileStatus | undefined
  readonly draft: Draft
  readonly stressPlan: StressPlan
}

export interface PanelStore extends StoreApi<PanelState> {
  /** Changes settings, and saves them. */
  readonly configure: (change: Partial<Settings>) => void
  /** Changes what is selected, and opens `view` if one is given. */
  readonly select: (selection: Selection, view?: ViewName) => void
  /** Renders the views again. */
  readonly refresh: () => void
}

export function createPanelStore(storage: StorageSource): PanelStore {
  const store = createStore<PanelState>(() => ({
    revision: 0,
    settings: loadSettings(storage),
    selection: {},
    draft: { action: '', text: '' },
    stressPlan: BLANK_PLAN,
  }))

  const configure = (change: Partial<Settings>): void => {
    store.setState(({ settings }) => ({ settings: { ...settings, ...change } }))
    saveSettings(storage, change)
  }

  return {
    ...store,
    configure,
    select(selection, view) {
      // A path and a write belong to their store.
      const reset = 'store' in selection && { path: undefined, write: undefined }
      store.setState((state) => ({ selection: { ...state.selection, ...reset, ...selection } }))
      if (view) configure({ view })
    },
    refresh: () => store.setState(({ revision }) => ({ revision: revision + 1 })),
  }
}

export function selectionOf(mention: Mention): Selection {
  const thing = resolveMention(mention)
  if (thing?.kind === 'dispatch') return { action: thing }
  return thing?.kind === 'write' ? { store: thing.store, write: thing } : { [mention.kind]: thing }
}
