import { once } from 'node:events'
import { connect } from 'node:net'

/** A client of Marionette, the protocol that drives a stock Firefox. */
export interface Marionette {
  /** Sends a command, and gives its result. */
  send(command: string, parameters?: object): Promise<unknown>
}

type Reply = [
  type: 1,
  id: number,
  error: { error: string; message: string } | null,
  result: { value?: unknown } | null,
]

/** Connects to a Firefox on this computer. The connection ends when Firefox does. */
export async function connectMarionette(port: number): Promise<Marionette> {
  const socket = connect(port, '127.0.0.1').setNoDelay()
  const pending = new Map<number, (reply: Reply) => void>()
  const closed = { error: 'closed', message: 'Firefox has gone.' }
  let lastId = 0
  let unread = Buffer.alloc(0)

  // Each frame is `length:json`, with the length in bytes.
  socket.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk])
    for (let colon = unread.indexOf(':'); colon !== -1; colon = unread.indexOf(':')) {
      const end = colon + 1 + Number(unread.toString('ascii', 0, colon))
      if (unread.length < end) return
      const frame: unknown = JSON.parse(unread.toString('utf8', colon + 1, end))
      unread = unread.subarray(end)
      // The greeting is the one frame that is no array.
      if (Array.isArray(frame)) pending.get((frame as Reply)[1])?.(frame as Reply)
    }
  })
  socket.on('error', (error) => (closed.message = `Firefox has gone (${error.message}).`))
  socket.on('close', () => pending.forEach((settle, id) => settle([1, id, closed, null])))
  await once(socket, 'data')

  return {
    async send(command, parameters = {}) {
      if (socket.destroyed) throw new Error(`${command}: ${closed.message}`)
      const id = ++lastId
      const json = JSON.stringify([0, id, command, parameters])
      socket.write(`${Buffer.byteLength(json)}:${json}`)
      const [, , error, result] = await new Promise<Reply>((resolve) => pending.set(id, resolve))
      pending.delete(id)
      if (error) throw new Error(`${command}: ${error.error}: ${error.message}`)
      // Marionette wraps some results, and not others.
      return result && 'value' in result ? result.value : result
    },
  }
}
