import { readFileSync } from 'node:fs'
import { waitFor } from '../../scripts/browsers/wait-for.ts'
import { inProject } from '../../scripts/paths.ts'
import { findElements, type Pattern, type Step } from './find-elements.ts'

/** The keys that `press` knows. */
export type Key =
  | 'Enter'
  | 'Escape'
  | 'Tab'
  | 'Space'
  | 'Backspace'
  | 'Home'
  | 'End'
  | 'ControlOrMeta+v'
  | `Arrow${'Up' | 'Down' | 'Left' | 'Right'}`

/** Real input from the mouse or the keyboard. */
export type Input = { type: 'click' } | { type: 'fill'; text: string } | { type: 'press'; key: Key }

/** What each browser's driver supplies for one document. */
export interface DocumentHandle {
  /** Evaluates an expression, and gives its awaited JSON value. */
  evaluate(expression: string): Promise<unknown>
  /** Gives input to the element that an expression yields. False if there is none, or it left before the input. */
  input(expression: string, input: Input): Promise<boolean>
}

const TIMEOUT_MS = 15_000
const FIND = 'window.__actionscopeFind'
const QUERIES = inProject('node_modules/@testing-library/dom/dist/@testing-library/dom.umd.min.js')
// One script for both: Firefox runs each script in a new realm, and the library uses `instanceof`.
const DEFINE_FIND = `void function (exports, module) {
  ${readFileSync(QUERIES, 'utf8')}
  ${FIND} = (steps) => (${findElements.toString()})(exports, steps)
}({}, {})`

/**
 * Visible elements, looked up anew at each use. It follows Playwright's locator, which cannot reach Firefox.
 * A string must equal a name, text or label in full; for `hasText` a part will do.
 */
export class Locator {
  readonly #document: DocumentHandle
  readonly #steps: Step[]

  constructor(document: DocumentHandle, steps: Step[] = []) {
    this.#document = document
    this.#steps = steps
  }

  locator(css: string): Locator {
    return this.#followedBy({ css })
  }

  getByRole(role: string, { name, ...states }: { name?: string | RegExp; selected?: boolean } = {}): Locator {
    return this.#followedBy({ role, ...states, ...(name !== undefined && { name: patternOf(name) }) })
  }

  getByText(text: string | RegExp): Locator {
    return this.#followedBy({ text: patternOf(text) })
  }

  getByLabel(label: string | RegExp): Locator {
    return this.#followedBy({ label: patternOf(label) })
  }

  filter({ hasText }: { hasText: string | RegExp }): Locator {
    return this.#followedBy({ hasText: patternOf(hasText) })
  }

  /** A negative index counts from the end. */
  nth(index: number): Locator {
    return this.#followedBy({ index })
  }

  first(): Locator {
    return this.nth(0)
  }

  last(): Locator {
    return this.nth(-1)
  }

  /** The number of matches now. To wait for a number, use `expect.poll`. */
  count(): Promise<number> {
    return this.#read('found.length')
  }

  /** The text of each match now, with white space collapsed. */
  async texts(): Promise<string[]> {
    const texts = await this.#read<string[]>(
      'found.map((element) => element.innerText ?? element.textContent)',
    )
    return texts.map((text) => text.replace(/\s+/g, ' ').trim())
  }

  /** Waits for exactly one match, as do all the methods below, and gives its text. */
  text(): Promise<string> {
    return this.#one(() => this.texts())
  }

  attribute(name: string): Promise<string | null> {
    return this.#one(() =>
      this.#read<(string | null)[]>(`found.map((element) => element.getAttribute(${JSON.stringify(name)}))`),
    )
  }

  async waitFor(): Promise<void> {
    await this.text()
  }

  click(): Promise<void> {
    return this.#input({ type: 'click' })
  }

  fill(text: string): Promise<void> {
    return this.#input({ type: 'fill', text })
  }

  press(key: Key): Promise<void> {
    return this.#input({ type: 'press', key })
  }

  #followedBy(step: Step): Locator {
    return new Locator(this.#document, [...this.#steps, step])
  }

  #withFound(expression: string): string {
    return `((found) => ${expression})(${FIND}(${JSON.stringify(this.#steps)}))`
  }

  async #read<Value>(expression: string): Promise<Value> {
    const value = await this.#document.evaluate(`${FIND} ? ${this.#withFound(expression)} : null`)
    if (value !== null) return value as Value
    await this.#document.evaluate(DEFINE_FIND)
    return this.#read(expression)
  }

  async #one<Value>(read: () => Promise<Value[]>): Promise<Value> {
    return this.#until('exactly one element', async () => {
      const values = await read()
      return values.length === 1 ? values[0] : undefined
    })
  }

  async #input(input: Input): Promise<void> {
    const target = `found.length === 1 && !found[0].matches(':disabled, [aria-disabled=true]') ? found[0] : null`
    await this.#until(`exactly one enabled element to ${input.type}`, async () => {
      const done = (await this.count()) === 1 && (await this.#document.input(this.#withFound(target), input))
      return done || undefined
    })
  }

  async #until<Value>(what: string, ask: () => Promise<Value | undefined>): Promise<Value> {
    try {
      return await waitFor(`${what} at ${JSON.stringify(this.#steps)}`, ask, TIMEOUT_MS)
    } catch (error) {
      throw new Error(`${String(error)}\nThe matches now: ${JSON.stringify(await this.texts())}`, {
        cause: error,
      })
    }
  }
}

function patternOf(value: string | RegExp): Pattern {
  return typeof value === 'string' ? value : { source: value.source, flags: value.flags }
}
