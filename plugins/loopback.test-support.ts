import { request, type OutgoingHttpHeaders } from 'node:http'
import type { Server, Socket } from 'node:net'
import { text } from 'node:stream/consumers'
import { expect } from 'vitest'

/** Gives the status and the body. Unlike `fetch`, it sends any header, and always on a new connection. */
export function send(
  url: string,
  headers: OutgoingHttpHeaders = {},
  method = 'GET',
): Promise<[number, string]> {
  return new Promise((resolve, reject) => {
    request(url, { headers, method, agent: false }, (response) => {
      text(response).then((body) => resolve([response.statusCode ?? 0, body]), reject)
    })
      .on('error', reject)
      .end()
  })
}

/** Makes a server see its next connection as one from another machine. */
export function comeFromAfar(server: Server): void {
  server.prependOnceListener('connection', (socket: Socket) =>
    Object.defineProperty(socket, 'remoteAddress', { value: '::ffff:192.0.2.7' }),
  )
}

/** Expects the server to refuse `url` to another machine, another host, another web page and another method. */
export async function expectGuarded(server: Server, url: string): Promise<void> {
  const { port } = new URL(url)
  comeFromAfar(server)
  expect(await send(url)).toEqual([403, expect.stringContaining('only on the machine')])
  for (const [headers, cause] of [
    [{ host: `shop.example:${port}` }, 'only at localhost'],
    [{ host: `localhost.shop.example:${port}` }, 'only at localhost'],
    [{ host: `127.0.0.1.shop.example:${port}` }, 'only at localhost'],
    [{ host: `shop.example@localhost:${port}` }, 'only at localhost'],
    [{ 'x-forwarded-for': '192.0.2.7' }, 'proxy'],
    [{ origin: 'https://shop.example' }, 'other web pages'],
    [{ origin: 'http://127.0.0.1:1' }, 'other web pages'],
    [{ origin: 'null' }, 'other web pages'],
    [{ 'sec-fetch-site': 'cross-site' }, 'other web pages'],
    [{ 'sec-fetch-site': 'same-site' }, 'other web pages'],
  ] as const)
    expect([headers, ...(await send(url, headers))]).toEqual([headers, 403, expect.stringContaining(cause)])
  expect(await send(url, {}, 'POST')).toEqual([405, expect.stringContaining('only GET')])
}
