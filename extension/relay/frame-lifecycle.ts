import { listenToWindow } from '../../bridge/transports/window-events.ts'

/** When a frame is in the page that its tab shows. */
export interface FrameLifecycle {
  /** Returns a function that stops listening. */
  on(type: 'pagehide' | 'pageshow' | 'prerenderingchange', listener: () => void): () => void
  /** Whether Chromium is loading the page ahead of a visit, behind the one that the tab shows. */
  isPrerendering(): boolean
}

/** The lifecycle of a real frame. */
export function lifecycleOf(frame: Window): FrameLifecycle {
  return {
    // `prerenderingchange` is fired at the document and does not bubble.
    on: (type, listener) => listenToWindow(frame, type, listener, type === 'prerenderingchange'),
    isPrerendering: () => 'prerendering' in frame.document && frame.document.prerendering === true,
  }
}
