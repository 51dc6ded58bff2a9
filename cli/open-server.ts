import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import { admit, refuse } from '../plugins/loopback.ts'

/** The page runs only the panel, reaches no other server, and cannot be put in a frame. */
const POLICY =
  "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'"

/** Serves the panel's `script` with a recording, on a free port of loopback. */
export async function servePanel(script: Uint8Array, name: string, recording: Uint8Array): Promise<Server> {
  const files = new Map([
    ['/', { type: 'text/html; charset=utf-8', body: Buffer.from(pageFor(name)) as Uint8Array }],
    ['/viewer.js', { type: 'text/javascript; charset=utf-8', body: script }],
    ['/recording', { type: 'application/octet-stream', body: recording }],
  ])
  const server = createServer((request, response) => {
    if (!admit(request, response)) return
    const file = files.get(request.url?.split('?')[0] ?? '')
    if (!file) return refuse(response, 404, 'There is nothing at this address.')
    response.writeHead(200, { 'Content-Type': file.type, 'Content-Security-Policy': POLICY }).end(file.body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** The panel names the recording after the title. */
function pageFor(name: string): string {
  return `<!doctype html>
<html lang="en">
  <meta name="viewport" content="width=device-width" />
  <meta name="color-scheme" content="light dark" />
  <title>${name.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
  <link rel="icon" href="data:," />
  <style>html, body, #panel { height: 100%; margin: 0; overflow: hidden }</style>
  <script type="module" src="viewer.js"></script>
  <div id="panel"></div>
</html>
`
}
