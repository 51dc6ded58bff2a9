import type { EventEmitter } from 'node:events'
import type { IncomingMessage } from 'node:http'
import * as v from 'valibot'
import type { ViteDevServer, WebSocketClient } from 'vite'
import { isLoopback, whyNotLocal } from '../loopback.ts'
import { OpenPage } from './open-page.ts'
import { pageMessageSchema } from './page-script.ts'

const MAX_LISTED = 8
const MAX_NAME_LENGTH = 60

/** The pages that the developer has open. Anyone who reaches the server can join its socket, and is not one of them. */
export class OpenPages {
  /** The port of the page behind each socket that comes from a browser on this machine. */
  readonly #ports = new WeakMap<object, string>()
  readonly #pages = new Map<object, OpenPage>()
  #lastNumber = 0

  constructor(sockets: ViteDevServer['ws']) {
    sockets.on('connection', (socket: EventEmitter, request: IncomingMessage) => {
      const origin = URL.parse(request.headers.origin ?? '')
      if (!origin || !isLoopback(origin.hostname) || whyNotLocal(request) !== undefined) return
      this.#ports.set(socket, origin.port)
      socket.once('close', () => {
        this.#pages.get(socket)?.close()
        this.#pages.delete(socket)
      })
    })
    sockets.on('actionscope:page', (data: unknown, client: WebSocketClient) => {
      const message = v.safeParse(pageMessageSchema, data)
      if (message.success) this.#pageOf(client)?.receive(message.output)
    })
  }

  /** The only page at the app's port, or the one with this number, path or title. Rejects with a sentence. */
  async choose(app: URL, choice: string | undefined): Promise<OpenPage> {
    // Vite lets a page of any other local server join its socket too.
    const find = (): OpenPage[] => [...this.#pages.values()].filter(({ port }) => port === app.port)
    if (choice !== undefined || find().length > 1) await Promise.all(find().map((page) => page.refresh()))
    const open = find()
    if (open.length === 0)
      throw new Error(`No page is open: load the app from ${app.href} in a browser on this machine.`)
    const chosen = choice === undefined ? open : open.filter((page) => isCalled(page, choice))
    if (chosen.length === 1 && chosen[0]) return chosen[0]
    throw new Error(
      chosen.length === 0
        ? `No open page is "${choice}", so give --page one of these: ${list(open)}.`
        : `${chosen.length} pages are open, so choose one with --page and its number: ${list(chosen)}.`,
    )
  }

  #pageOf(client: WebSocketClient): OpenPage | undefined {
    const port = this.#ports.get(client.socket)
    if (port === undefined) return undefined
    const page =
      this.#pages.get(client.socket) ??
      new OpenPage(++this.#lastNumber, port, (request) => client.send('actionscope:request', request))
    this.#pages.set(client.socket, page)
    return page
  }
}

function isCalled({ number, path, title }: OpenPage, choice: string): boolean {
  return /^\d+$/.test(choice) ? number === Number(choice) : choice === path || choice === title
}

function list(pages: readonly OpenPage[]): string {
  const cut = (text: string): string =>
    text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH)}…` : text
  const names = pages
    .slice(-MAX_LISTED)
    .map(({ number, path, title }) => `${number} (${cut(path)}${title && ` "${cut(title)}"`})`)
  return names.join(', ') + (pages.length > MAX_LISTED ? ` and ${pages.length - MAX_LISTED} older` : '')
}
