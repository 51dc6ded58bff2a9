import { type DocumentHandle, Locator } from './locator.ts'

/** A whole document: the app, one of its frames, or the panel. */
export class Surface extends Locator {
  readonly #document: DocumentHandle

  constructor(document: DocumentHandle) {
    super(document)
    this.#document = document
  }

  /** Runs a function in the document. It sees nothing of the test but `argument`; that and the result are JSON. */
  async evaluate<Result, Argument = undefined>(
    run: (argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Awaited<Result>> {
    const json = await this.#document.evaluate(
      `(async () => JSON.stringify({ result: await (${run.toString()})(${JSON.stringify(argument)}) }))()`,
    )
    return (JSON.parse(json as string) as { result: Awaited<Result> }).result
  }
}
