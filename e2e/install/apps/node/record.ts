// Prints the place of a write, from the main thread and from a worker. It never stops its recordings.
import { isMainThread, Worker } from 'node:worker_threads'
import { createStore } from 'actionscope/core'
import { startRecording } from 'actionscope/devtools'

interface Entry {
  kind: string
  id: number
  stack?: number
  frames?: { file: string; line: number; isFolded?: boolean }[]
}

const recording = startRecording()
createStore<number>('count', 0).setValue(1)

const { entries } = JSON.parse(await recording.export()) as { entries: Entry[] }
const write = entries.find(({ kind }) => kind === 'write')
const place = entries.find(({ id }) => id === write?.stack)?.frames?.find(({ isFolded }) => !isFolded)
console.log(`${place?.file}:${place?.line}`)

if (isMainThread) new Worker(new URL(import.meta.url))
