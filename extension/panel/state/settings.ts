import * as v from 'valibot'
import { EDITORS, type Editor } from '../../../analysis/answers/editor-address.ts'
import { path } from '../../../bridge/protocol/fields.ts'

/** The views, in the order of their tabs. */
const VIEW_NAMES = ['Actions', 'Handlers', 'Stores', 'Refs', 'Logs', 'Problems', 'Stress'] as const

export type ViewName = (typeof VIEW_NAMES)[number]

const KEY = 'actionscope:panel'
const VERSION = 1

const text = v.fallback(v.string(), '')

/** Each field has a default, so one that is missing or damaged costs only itself. */
const settingsSchema = v.object({
  view: v.fallback(v.picklist(VIEW_NAMES), 'Actions'),
  keepsLog: v.fallback(v.boolean(), false),
  /** Of the panel that is docked in a page. */
  isDockCollapsed: v.fallback(v.boolean(), false),
  actionText: text,
  /** '' for any. */
  actionStatus: text,
  actionContext: text,
  hiddenActions: v.fallback(v.array(v.string()), []),
  /** Whether Actions leaves out the writes that were made outside handlers: all, or those to some stores. */
  hidesWrites: v.fallback(v.boolean(), false),
  hiddenStores: v.fallback(v.array(v.string()), []),
  /** The lowest level shown. */
  logLevel: v.fallback(v.number(), 0),
  logType: text,
  logText: text,
  /** A column's title; '' for the order in which handlers run. */
  handlerSort: text,
  isHandlerSortDescending: v.fallback(v.boolean(), true),
  /** '' for the one that the dev server opens. */
  editor: v.fallback(v.picklist(['', ...(Object.keys(EDITORS) as Editor[])]), ''),
  /** The absolute path that the files of places are relative to; '' for the one that the page tells. */
  projectFolder: text,
  handlerText: text,
  areStoresSortedByChange: v.fallback(v.boolean(), false),
  pins: v.fallback(
    v.array(
      v.object({
        store: v.string(),
        context: v.optional(v.string()),
        path,
      }),
    ),
    [],
  ),
})

/** What the panel remembers from one opening to the next. Every later release must be able to read it. */
export type Settings = v.InferOutput<typeof settingsSchema>

/** Gives the storage to use. Merely asking for one may throw, where the browser blocks it. */
export type StorageSource = () => Pick<Storage, 'getItem' | 'setItem'>

export function loadSettings(storage: StorageSource): Settings {
  return v.parse(settingsSchema, readStored(storage))
}

/** Saves only what changed, which leaves alone the fields of another open panel, or of a later release. */
export function saveSettings(storage: StorageSource, change: Partial<Settings>): void {
  try {
    storage().setItem(KEY, JSON.stringify({ version: VERSION, ...readStored(storage), ...change }))
  } catch {
    // The storage is full or blocked. The settings still hold while the panel is open.
  }
}

function readStored(storage: StorageSource): object {
  try {
    const stored: unknown = JSON.parse(storage().getItem(KEY) ?? '{}')
    return typeof stored === 'object' && stored !== null && !Array.isArray(stored) ? stored : {}
  } catch {
    return {}
  }
}
