import { formatPath } from '../../bridge/values/path.ts'
import { preview } from '../../bridge/values/preview.ts'
import { fileAndLine, formatRun } from '../format.ts'
import type { Run, Write } from '../session/model.ts'
import { isSetOffBy, runOf } from './ancestry.ts'
import type { Explanation, FindingOf } from './findings.ts'

const PAYLOAD_LENGTH = 40
const DOUBT = ' The browser could not say for certain which run made each write.'

export function explainLostUpdate({ event, lost, path, isPossible }: FindingOf<'lost-update'>): Explanation {
  const run = runOf(event)
  const isNested =
    run !== undefined && isSetOffBy(lost, run.dispatch) && runOf(lost)?.dispatch !== run.dispatch
  const story = isNested
    ? 'A run read the store, dispatched an action whose handler wrote to it, and then wrote'
    : 'This run read the store, the other one wrote to it, and then this run wrote'
  const [writer, loser] = tellApart(event, lost)
  const [read, wrote] = [fileAndLine(event.readStack), fileAndLine(event.stack)]
  const lines = read && wrote ? `. It read at ${read} and wrote at ${wrote}.` : ''
  const what = path
    ? `overwrote ${formatPath(path, event.store.name)}, just written by ${loser}`
    : `${event.outcome === 'equal' ? 'tried to write' : 'wrote'} ${event.store.name}, but ${loser} had just written the same value`
  return {
    summary: `${writer} ${what}${lines}`,
    meaning: path
      ? `${story} over that change without having seen it.${isPossible ? DOUBT : ''}`
      : `${story} the same value. If each meant to add to what it had read, one addition is lost.`,
    fix: `Work from the latest value with \`store.update((now) => …)\`, or read the store again after the last ${isNested ? '`dispatch`' : '`await`'}.`,
  }
}

export function explainStaleResult({
  event,
  run,
  newer,
  path,
  isPossible,
}: FindingOf<'stale-result'>): Explanation {
  const doubt = isPossible ? ' This is inferred from the order and the content of the writes.' : ''
  return {
    summary: `${formatRun(run)} for ${payloadOf(run)} overwrote ${formatPath(path, event.store.name)}, written for the newer ${payloadOf(newer)}`,
    meaning: `Two runs of this handler overlapped, and the older one wrote last. The store now holds the answer to a question that is out of date.${doubt}`,
    fix: 'Give the handler `cancelPrevious: true`, pass `controller.signal` to its request, and write only if `signal.aborted` is false.',
  }
}

export function explainInPlace({ store, changes }: Write): Explanation {
  return {
    summary: `${formatPath(changes[0]?.path ?? [], store.name)} was changed in place, so no listener was called`,
    meaning:
      'The updater changed a class instance, which Immer does not draft. The store still holds the same object, so nothing rendered, although the data has changed.',
    fix: 'Put a new instance in its place, keep plain objects in the store, or give the class Immer’s `[immerable] = true`.',
  }
}

export function writerOf(write: Write, unknown: string): string {
  if (!write.cause) return fileAndLine(write.stack) ?? 'outside any handler'
  const run = runOf(write)
  return run ? formatRun(run) : unknown
}

/** Two runs of one handler are told apart by their payloads, or else by their order. */
function tellApart(write: Write, lost: Write): [string, string] {
  const [a, b] = [runOf(write), runOf(lost)]
  if (!a || !b || formatRun(a) !== formatRun(b))
    return [writerOf(write, 'A handler'), writerOf(lost, 'another handler')]
  if (payloadOf(a) !== payloadOf(b))
    return [`${formatRun(a)} for ${payloadOf(a)}`, `its run for ${payloadOf(b)}`]
  return a.dispatch.key > b.dispatch.key
    ? [`The later run of ${formatRun(a)}`, 'the earlier run']
    : [`The earlier run of ${formatRun(a)}`, 'the later run']
}

function payloadOf({ dispatch }: Run): string {
  return preview(dispatch.payload, PAYLOAD_LENGTH)
}
