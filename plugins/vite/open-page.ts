import type { PageMessage, PageRequest } from './page-script.ts'

/** A page that runs says hello at once. */
const HELLO_MS = 5000
/** To list the pages, it is not worth waiting long for one. */
const IDENTITY_MS = 1000
const RECORDING_MS = 60_000

/** One page that is connected to the dev server. */
export class OpenPage {
  /** No other page gets it, not even this tab after a reload. */
  readonly number: number
  /** The port in the page's address. Vite's socket may have another. */
  readonly port: string
  path = ''
  title = ''
  readonly #send: (request: PageRequest) => void
  /** For each request that is waiting. It gets nothing if the page has gone. */
  readonly #listeners = new Map<number, (message: PageMessage | undefined) => void>()
  #lastRequest = 0
  #isClosed = false

  constructor(number: number, port: string, send: (request: PageRequest) => void) {
    this.number = number
    this.port = port
    this.#send = send
  }

  receive(message: PageMessage): void {
    if (message.kind === 'hello') {
      this.path = message.path
      this.title = message.title
    }
    if (message.request !== undefined) this.#listeners.get(message.request)?.(message)
  }

  close(): void {
    this.#isClosed = true
    for (const listener of this.#listeners.values()) listener(undefined)
  }

  /** An app changes its path and title without loading. A page that does not answer keeps its last. */
  async refresh(): Promise<void> {
    await this.#ask(false, IDENTITY_MS).catch(() => undefined)
  }

  /** Rejects with a sentence. */
  record(): Promise<string> {
    return this.#ask(true, HELLO_MS)
  }

  #ask(wantsRecording: boolean, helloMs: number): Promise<string> {
    const request = ++this.#lastRequest
    let timer: NodeJS.Timeout | undefined
    return new Promise<string>((resolve, reject) => {
      const fail = (sentence: string): void => reject(new Error(sentence))
      const wait = (ms: number): void => {
        clearTimeout(timer)
        timer = setTimeout(fail, ms, 'The page does not answer: resume it if it is paused in the debugger.')
      }
      let text = ''
      const listen = (message: PageMessage | undefined): void => {
        if (!message) fail('The page closed or reloaded before it answered, so ask again.')
        else if (message.kind === 'failure') fail(`The page could not make a recording: ${message.text}`)
        else if (message.kind === 'part') text += message.text
        else if (message.kind === 'hello' && wantsRecording) wait(RECORDING_MS)
        else resolve(text)
      }
      if (this.#isClosed) return listen(undefined)
      this.#listeners.set(request, listen)
      wait(helloMs)
      this.#send({ request, wantsRecording })
    }).finally(() => {
      clearTimeout(timer)
      this.#listeners.delete(request)
    })
  }
}
