import type { Write } from '../session/model.ts'

export interface TravelState {
  /** The stores are shown as they were just before this write. Absent in the present. */
  readonly moment: Write | undefined
  /** Whether the app shows that moment too, or the panel alone does. */
  readonly app: 'following' | 'restored' | 'view-only'
  /** Why the app does not, while it is `view-only`. */
  readonly whyViewOnly?: string | undefined
  /** Why the last time travel ended, if the user did not end it. */
  readonly whyEnded: string | undefined
}

const NOT_HELD = 'The page no longer holds this moment.'

/** Moves the panel through time, and keeps the app at the same moment. */
export class TimeTravel {
  state: TravelState = { moment: undefined, app: 'restored', whyEnded: undefined }
  readonly #listeners = new Set<() => void>()
  readonly #restore: (before: number | undefined) => Promise<unknown>
  #isBusy = false

  /** `restore` puts the app just before a write, or in the present, and rejects if it cannot. */
  constructor(restore: (before: number | undefined) => Promise<unknown>) {
    this.#restore = restore
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Goes to just before a write, or with none to the present. */
  go(moment: Write | undefined): void {
    this.#set({ moment, app: 'following', whyEnded: undefined })
    void this.#follow()
  }

  /** Returns to the present, if not already there. */
  leave(): void {
    if (this.state.moment) this.go(undefined)
  }

  /** The app has come back to the present by itself. */
  returned(reason: string): void {
    const { moment, app } = this.state
    if (moment && app !== 'view-only') this.#set({ moment: undefined, whyEnded: reason })
  }

  #set(change: Partial<TravelState>): void {
    this.state = { ...this.state, ...change }
    for (const listener of this.#listeners) listener()
  }

  /** One request at a time: while the user scrubs, the app skips to wherever the slider is by then. */
  async #follow(): Promise<void> {
    if (this.#isBusy) return
    this.#isBusy = true
    const { moment } = this.state
    const id = moment?.id
    const whyViewOnly = await this.#restore(id).then(
      () => (moment && id === undefined ? NOT_HELD : undefined),
      (error: Error) => error.message,
    )
    this.#isBusy = false
    if (this.state.moment === moment)
      this.#set({ app: whyViewOnly === undefined ? 'restored' : 'view-only', whyViewOnly })
    else await this.#follow()
  }
}
