import { InputError } from '../analysis/input-error.ts'
import { isLoopback } from '../plugins/loopback.ts'
import { PLUGIN_HEADER, RECORDING_PATH } from '../plugins/vite/endpoint.ts'

/** Longer than the plugin waits for a page, so this is only for a server that hangs. */
const TIMEOUT_MS = 75_000

/** The dev server that a source names, if it names one. `localhost:5173` needs no scheme. */
export function addressIn(source: string): URL | undefined {
  const hasScheme = /^https?:\/\//i.test(source)
  const address = URL.parse(hasScheme ? source : `http://${source}`)
  if (!hasScheme)
    return address && /^[^/]+:\d+($|\/)/.test(source) && isLoopback(address.hostname) ? address : undefined
  if (!address) throw new InputError(`${source} is not a valid address.`)
  return address
}

/** Asks the Vite plugin for a recording of the open page. Rejects with a sentence. */
export async function readLiveRecording(address: URL, page: string | undefined): Promise<string> {
  const { origin, hostname } = address
  if (!isLoopback(hostname))
    throw new InputError(
      `A dev server answers only on its own machine, so ask it at localhost and not at ${hostname}.`,
    )
  const endpoint = new URL(RECORDING_PATH, origin)
  if (page !== undefined) endpoint.searchParams.set('page', page)
  const fail = (error: Error): never => {
    throw new InputError(describeFailure(error, origin))
  }
  const signal = AbortSignal.timeout(TIMEOUT_MS)
  const response = await fetch(endpoint, { redirect: 'manual', signal }).catch(fail)
  if (!response.headers.has(PLUGIN_HEADER)) {
    await response.body?.cancel()
    throw new InputError(
      `The server at ${origin} does not have the plugin: add actionscope() from 'actionscope/vite' to the plugins of Vite's dev server.`,
    )
  }
  const text = await response.text().catch(fail)
  if (!response.ok) throw new InputError(text)
  return text
}

function describeFailure(error: Error, origin: string): string {
  if (error.name === 'TimeoutError') return `The server at ${origin} does not answer.`
  const { code = '', message } = (error.cause ?? error) as NodeJS.ErrnoException
  if (code === 'ECONNREFUSED')
    return `No server is running at ${origin}: start the dev server, or check the port.`
  if (code === 'UND_ERR_SOCKET')
    return `The server at ${origin} closed the connection: it may have restarted, or need https.`
  if (/CERT|SIGNATURE/.test(code))
    return `Node does not trust the certificate of ${origin}: name its issuer's file in NODE_EXTRA_CA_CERTS.`
  return `Could not ask ${origin}: ${code || message}.`
}
