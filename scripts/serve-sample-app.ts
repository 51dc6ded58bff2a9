import { createServer, type LogLevel } from 'vite'
import { inProject } from './paths.ts'

/** The sample app, served from the sources with hot reload. */
export interface SampleAppServer {
  address: string
  /** Settles on Ctrl+C or a request to end. The process then goes on until the caller has closed what it opened. */
  interrupted: Promise<unknown>
  close(): Promise<void>
}

/** Starts Vite on loopback, on its usual port or the next that is free. */
export async function serveSampleApp(logLevel: LogLevel): Promise<SampleAppServer> {
  // Vite's own listener would exit at once, and leave a browser behind.
  const listeners = process.listeners('SIGTERM')
  const server = await createServer({ configFile: inProject('vite.config.ts'), logLevel, clearScreen: false })
  for (const added of process.listeners('SIGTERM'))
    if (!listeners.includes(added)) process.off('SIGTERM', added)
  const interrupted = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve)
  })
  // Outside its root Vite watches only the files that it has served, and would miss a new stylesheet.
  server.watcher.add(inProject('extension/panel'))

  const address = (await server.listen()).resolvedUrls?.local[0]
  if (!address) throw new Error('The server has no address.')
  return { address, interrupted, close: () => server.close() }
}
