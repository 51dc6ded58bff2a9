import { createStore } from 'zustand/vanilla'
import type { Write } from '../session/events.ts'

/** Where in time the panel and the app are. */
export interface TravelState {
  /** The stores are shown as they were just before this write. Absent in the present. */
  readonly moment: Write | undefined
  /** Whether the app shows that moment too, or the panel alone does. */
  readonly app: 'following' | 'restored' | 'view-only'
  /** Why the app does not, while it is `view-only`. */
  readonly obstacle?: string | undefined
  /** Why the last visit to the past ended, if the user did not end it. */
  readonly ending: string | undefined
}

const NOT_HELD = 'The page no longer holds this moment.'

/** Which moment the panel shows, and the work of keeping the app at the same one. */
export class TimeTravel {
  readonly state = createStore<TravelState>(() => ({ moment: undefined, app: 'restored', ending: undefined }))
  readonly #restore: (before: number | undefined) => Promise<unknown>
  #isBusy = false

  /** `restore` puts the app just before a write, or in the present, and rejects if it cannot. */
  constructor(restore: (before: number | undefined) => Promise<unknown>) {
    this.#restore = restore
  }

  /** Goes to just before a write, or with none to the present. */
  go(moment: Write | undefined): void {
    this.state.setState({ moment, app: 'following', ending: undefined })
    void this.#follow()
  }

  /** Ends a visit to the past, if there is one. */
  leave(): void {
    if (this.state.getState().moment) this.go(undefined)
  }

  /** The app has come back to the present by itself. */
  returned(reason: string): void {
    const { moment, app } = this.state.getState()
    if (moment && app !== 'view-only') this.state.setState({ moment: undefined, ending: reason })
  }

  /** One request at a time: while the user scrubs, the app skips to wherever the slider is by then. */
  async #follow(): Promise<void> {
    if (this.#isBusy) return
    this.#isBusy = true
    const { moment } = this.state.getState()
    const id = moment?.id
    const obstacle = await this.#restore(id).then(
      () => (moment && id === undefined ? NOT_HELD : undefined),
      (error: Error) => error.message,
    )
    this.#isBusy = false
    if (this.state.getState().moment === moment)
      this.state.setState({ app: obstacle === undefined ? 'restored' : 'view-only', obstacle })
    else await this.#follow()
  }
}
