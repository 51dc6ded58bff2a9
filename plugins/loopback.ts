// The one guard of every server that gives out a recording.
import type { IncomingMessage, ServerResponse } from 'node:http'

const LOOPBACK_ADDRESS = /^((::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/
const LOOPBACK_NAME = /^([\w-]+\.)*localhost$/
/** A proxy or a tunnel on this machine adds one of these, and its client may be anywhere. */
const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip']

/** Whether a URL's `hostname` can only mean this machine. */
export function isLoopback(hostname: string): boolean {
  return LOOPBACK_ADDRESS.test(hostname) || LOOPBACK_NAME.test(hostname)
}

/** The `Host` of a request, as a URL. Only its host counts. */
export function hostOf({ headers, socket }: IncomingMessage): URL | undefined {
  const host = headers.host ?? headers[':authority']
  if (typeof host !== 'string' || /[@/\\?#]/.test(host)) return undefined
  return URL.parse(`${'encrypted' in socket ? 'https' : 'http'}://${host}`) ?? undefined
}

/** Says why a request may be from another machine, if it may. */
export function whyNotLocal(request: IncomingMessage): string | undefined {
  if (!LOOPBACK_ADDRESS.test(request.socket.remoteAddress ?? ''))
    return 'Actionscope answers only on the machine that the server runs on.'
  if (PROXY_HEADERS.some((name) => name in request.headers))
    return 'Actionscope does not answer through a proxy.'
  // A page can point its own domain at 127.0.0.1, but then that domain is the host.
  if (!isLoopback(hostOf(request)?.hostname ?? ''))
    return 'Actionscope answers only at localhost or a loopback address.'
  return undefined
}

function whyFromOtherPage(request: IncomingMessage): string | undefined {
  // A browser sends no `Origin` for a script or an image, but it does say which site asked.
  const { origin, 'sec-fetch-site': site = 'none' } = request.headers
  const isOwn = origin === undefined || origin === hostOf(request)?.origin
  return isOwn && (site === 'none' || site === 'same-origin')
    ? undefined
    : 'Actionscope does not answer other web pages.'
}

/** Lets through only a GET that this machine's user or the server's own page made. Answers any other with a sentence. */
export function admit(request: IncomingMessage, response: ServerResponse): boolean {
  response.setHeader('Cache-Control', 'no-store')
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin')
  response.setHeader('X-Content-Type-Options', 'nosniff')
  const refusal = whyNotLocal(request) ?? whyFromOtherPage(request)
  if (refusal !== undefined) refuse(response, 403, refusal)
  else if (request.method !== 'GET')
    refuse(response.setHeader('Allow', 'GET'), 405, 'Actionscope answers only GET.')
  else return true
  return false
}

export function refuse(response: ServerResponse, status: number, sentence: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(sentence)
}
