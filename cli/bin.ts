#!/usr/bin/env node
import { run } from './run.ts'

for (const stream of [process.stdout, process.stderr]) {
  // A reader such as `head` may leave before the end.
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return
    process.exitCode = 2
    if (stream === process.stdout) process.stderr.write(`Could not write the answer: ${error.message}.\n`)
  })
}

// `process.exit` would cut off what is still on its way to a pipe.
const code = await run(process.argv.slice(2), process)
process.exitCode ??= code
