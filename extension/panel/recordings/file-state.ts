import type { RecordingHeader } from '../../../bridge/recording/format.ts'
import type { Subscription } from '../../../analysis/connection/app-connection.ts'

/** A recording that the views show in place of the live app. */
export interface OpenedRecording {
  /** Its file's name. */
  readonly name: string
  readonly header: RecordingHeader
  readonly subscription: Subscription
}

/** How the last export or import is going. */
export type FileNews = { readonly text: string } & (
  | { readonly kind: 'busy'; readonly share?: number }
  | { readonly kind: 'saved'; readonly isMasked: boolean }
  | { readonly kind: 'opened' | 'failed' }
)
