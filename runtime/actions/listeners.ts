/** Those who listen for one kind of event of a register. */
export class Listeners<Args extends unknown[]> {
  #entries: readonly { readonly listener: (...args: Args) => void }[] = []

  get isHeard(): boolean {
    return this.#entries.length > 0
  }

  listen(listener: (...args: Args) => void): () => void {
    const entry = { listener }
    this.#entries = [...this.#entries, entry]
    return () => {
      this.#entries = this.#entries.filter((other) => other !== entry)
    }
  }

  /** `where` names the action, in case a listener throws. */
  tell(where: string, ...args: Args): void {
    for (const { listener } of this.#entries) contain(where, () => listener(...args))
  }
}

/** Runs code that only watches a dispatch. Its error has nowhere to go, and must not change the outcome. */
export function contain(where: string, watch: () => void): void {
  try {
    watch()
  } catch (error) {
    console.error(`[actionscope] ${where}: a listener or metric threw.`, error)
  }
}
