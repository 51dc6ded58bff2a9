import type { Entry } from '../protocol/baseline.ts'
import { canConnect, canObserve } from './connect.ts'
import type { History } from './history/history.ts'
import { withoutLeftovers } from './history/leftovers.ts'
import { resolveRecordingOptions, wantsMask, type ExportOptions, type RecordingOptions } from './options.ts'
import { shareAgent } from './shared-agent.ts'

/** What `startRecording()` gives. */
export interface Recording {
  /** All that happened since the start, as the text of a `.actionscope.json` file. It waits for source maps. */
  export(this: void, options?: ExportOptions): Promise<string>
  /** Ends the recording, which can still be exported. Safe to repeat. */
  stop(this: void): void
}

/** Keeps a history of its own from now on, beside the agent's. It leaves out what happens while `isPaused` says so. */
export function record(options: RecordingOptions, isPaused?: () => boolean): Recording {
  const { name, ...limits } = resolveRecordingOptions(options)
  if (!canObserve())
    throw new Error('startRecording: this platform lacks WeakRef, FinalizationRegistry or crypto.')
  const { shared, release } = shareAgent(canConnect() ? window : undefined, {})
  const { writer } = shared.agent
  const history = writer.history.follow(limits, isPaused)
  return {
    async export(exportOptions = {}) {
      const mask = wantsMask(exportOptions, 'recording.export')
      await writer.stacks.mapAll()
      return shared.export(
        writer,
        withoutLeftovers(withMappedStacks(history.all(), writer.history)),
        mask,
        name,
      )
    },
    stop() {
      writer.history.followers.delete(history)
      release()
    },
  }
}

/** A stack may have been mapped after the recording stopped, and then only the agent's history has that version. */
function withMappedStacks(entries: readonly Entry[], source: History): Entry[] {
  const latest = new Map<number, Entry>()
  for (const fact of source.snapshotAt(source.end)) if (fact.kind === 'stack') latest.set(fact.id, fact)
  return entries.map((entry) => (entry.kind === 'stack' && latest.get(entry.id)) || entry)
}
