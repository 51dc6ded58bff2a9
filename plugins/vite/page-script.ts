// The page's end of Vite's socket. What a page sends there reaches the server alone, never another page.
import * as v from 'valibot'

const identitySchema = v.object({ path: v.string(), title: v.string() })

/** What a page sends under the event `actionscope:page`. It starts with `hello`, and says that again to each request. */
export const pageMessageSchema = v.variant('kind', [
  v.object({ kind: v.literal('hello'), request: v.optional(v.number()), ...identitySchema.entries }),
  v.object({ kind: v.literal('part'), request: v.number(), text: v.string() }),
  v.object({ kind: v.literal('end'), request: v.number() }),
  v.object({ kind: v.literal('failure'), request: v.number(), text: v.string() }),
])

export type PageMessage = v.InferOutput<typeof pageMessageSchema>

/** What the server sends under the event `actionscope:request`. Nothing in it can change the app, or turn masking off. */
export interface PageRequest {
  readonly request: number
  readonly wantsRecording: boolean
}

interface Socket {
  on(event: string, listener: (request: PageRequest) => void): void
  send(event: string, message: PageMessage): void
}

/** This runs in the page, from its text, so it may use nothing else of this file. */
export function answerServer(socket: Socket, exportRecording: () => Promise<string | undefined>): void {
  // Vite closes a socket that sends over 100 MB at once, and the page then reloads.
  const partLength = 1_000_000
  const send = (message: PageMessage): void => socket.send('actionscope:page', message)
  const identity = (): v.InferOutput<typeof identitySchema> => ({
    path: location.pathname,
    title: document.title,
  })
  const sendRecording = async (request: number): Promise<void> => {
    try {
      const text = await exportRecording()
      if (text === undefined) throw new Error('it is not connected, as when NODE_ENV is production.')
      for (let start = 0; start < text.length; start += partLength)
        send({ kind: 'part', request, text: text.slice(start, start + partLength) })
      send({ kind: 'end', request })
    } catch (error) {
      send({ kind: 'failure', request, text: error instanceof Error ? error.message : String(error) })
    }
  }
  socket.on('actionscope:request', ({ request, wantsRecording }) => {
    send({ kind: 'hello', request, ...identity() })
    if (wantsRecording) void sendRecording(request)
  })
  send({ kind: 'hello', ...identity() })
}
