/** The dispatches that are in flight, those that handlers made among them. */
export class Flights {
  readonly #open = new Set<{ readonly action: string }>()
  #onIdle: (() => void)[] = []

  get isIdle(): boolean {
    return this.#open.size === 0
  }

  /** The innermost first: a dispatch that awaits one that is stuck is not the one to blame. */
  get actions(): string[] {
    return [...new Set([...this.#open].reverse().map(({ action }) => action))]
  }

  /** Returns the function to call when it has settled. */
  open(action: string): () => void {
    const flight = { action }
    this.#open.add(flight)
    return () => {
      this.#open.delete(flight)
      if (this.isIdle) for (const resolve of this.#onIdle.splice(0)) resolve()
    }
  }

  /** Resolves when there is next a moment with none in flight. */
  idle(): Promise<void> {
    return this.isIdle ? Promise.resolve() : new Promise((resolve) => this.#onIdle.push(resolve))
  }
}
