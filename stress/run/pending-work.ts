interface Entry {
  readonly action: string
  readonly cancel?: ((reason: string) => void) | undefined
}

/** Work that has begun and not ended: dispatches, or the handlers that outlive theirs. */
export class PendingWork {
  readonly #open = new Set<Entry>()
  #onIdle: (() => void)[] = []

  get isIdle(): boolean {
    return this.#open.size === 0
  }

  /** The innermost first: a dispatch that awaits one that is stuck is not the one to blame. */
  get actions(): string[] {
    return [...new Set([...this.#open].reverse().map(({ action }) => action))]
  }

  /** Returns the function to call when it has ended. */
  open(action: string, cancel?: Entry['cancel']): () => void {
    const entry = { action, cancel }
    this.#open.add(entry)
    return () => {
      this.#open.delete(entry)
      if (this.isIdle) for (const resolve of this.#onIdle.splice(0)) resolve()
    }
  }

  /** The outermost first, so that it starts no more handlers when the one that it awaits ends. */
  cancel(reason: string): void {
    for (const { cancel } of Array.from(this.#open)) cancel?.(reason)
  }

  /** Resolves when there is next a moment with none in flight. */
  idle(): Promise<void> {
    return this.isIdle ? Promise.resolve() : new Promise((resolve) => this.#onIdle.push(resolve))
  }
}
