// What the recorder uses of Node. Browsers load this file too, so it imports none of Node's modules.
import type { Clock } from '../clock.ts'
import { FileSourceReader, isFile } from './places/file-source-reader.ts'
import type { SourceReader } from './places/source-reader.ts'
import { captureStack, parseStack, stackTextOf } from './places/stack-text.ts'

interface NodeHost {
  /** Its timers keep no process alive, and a test's fake timers neither stop nor count them. */
  readonly clock: Clock
  readonly sources: SourceReader
}

/** Set if Node runs this code from a file, with or without a simulated page. Made before a test can fake its parts. */
export const nodeHost = /* @__PURE__ */ findNodeHost()

function findNodeHost(): NodeHost | undefined {
  const node = Reflect.get(globalThis, 'process') as NodeJS.Process | undefined
  if (typeof node?.getBuiltinModule !== 'function') return undefined
  // A page in Electron may have Node too, and its scripts come from a server all the same.
  if (parseStack(stackTextOf(captureStack(1))).some(({ url }) => !isFile(url))) return undefined
  const { setTimeout, clearTimeout } = node.getBuiltinModule('node:timers')
  const { performance } = node.getBuiltinModule('node:perf_hooks')
  return {
    sources: new FileSourceReader(node),
    clock: {
      now: performance.now.bind(performance),
      origin: performance.timeOrigin,
      after(milliseconds, task) {
        const timer = setTimeout(task, milliseconds).unref()
        return () => clearTimeout(timer)
      },
    },
  }
}
