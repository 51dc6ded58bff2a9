import type { ViteDevServer } from 'vite'
import { admit, hostOf, refuse } from '../loopback.ts'
import { PLUGIN_HEADER, RECORDING_PATH } from './endpoint.ts'
import { OpenPages } from './open-pages.ts'

const NO_SOCKET = 'The dev server cannot ask a page, because its config sets server.ws to false.'

/** Answers the command with a recording of the open page, or with a sentence that says why there is none. */
export function serveRecordings({ ws, middlewares, config }: ViteDevServer): void {
  const pages = new OpenPages(ws)
  middlewares.use(RECORDING_PATH, (request, response) => {
    response.setHeader(PLUGIN_HEADER, '1')
    const host = admit(request, response) && hostOf(request)
    if (!host) return
    if (config.server.ws === false) return refuse(response, 409, NO_SOCKET)
    const choice = URL.parse(request.url ?? '', host.href)?.searchParams.get('page') ?? undefined
    pages
      .choose(new URL(config.base, host), choice)
      .then((page) => page.record())
      .then(
        (text) => response.writeHead(200, { 'Content-Type': 'application/json' }).end(text),
        (error: Error) => refuse(response, 409, error.message),
      )
  })
}
