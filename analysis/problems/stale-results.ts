import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Change } from '../../bridge/values/changes.ts'
import { applyPatch } from '../../bridge/values/patch.ts'
import { startsWith, valueAt, type Path } from '../../bridge/values/path.ts'
import { contentOf, isLeaf, type Value } from '../../bridge/values/value.ts'
import type { Run, Write } from '../session/model.ts'
import { isSetOffBy, runOf } from './ancestry.ts'
import type { FindingOf } from './findings.ts'
import { isInAction, newerThunkOf, storesPayload, thunkOf } from './thunk-runs.ts'
import { isFlag, LOOK_BACK } from './lost-updates.ts'

/** How many of each write's changes are compared. */
const MAX_CHANGES = 100
/** A value this near to the time of its write is a timestamp. */
const TIMESTAMP_MS = 60_000
/** Where the browser cannot tell two runs apart, one that ended this soon after a write is taken for its author. */
const ENDED_WITHIN_MS = 50

/** For each stale write, the newer result that it replaced. The next older run to answer is stale against that too. */
const replacedResults = new WeakMap<Write, Write>()

/** Finds what the same handler wrote for a newer dispatch, and `write` has just replaced. */
export function findStaleResult(
  write: Write,
  record: RecordOf<'write' | 'write-dropped'>,
): FindingOf<'stale-result'> | undefined {
  const thunk = thunkOf(write)
  const run = thunk ?? runOf(write)
  const { store, patches } = write
  if (record.kind !== 'write' || !run || !(thunk ?? run.handler) || !patches) return undefined
  // A page on package 0.1.0 tells no `startedBy`, and no reads either.
  const mayBuildOnLatest = thunk
    ? !storesPayload(write)
    : record.via !== 'set' || record.hasRead === true || !record.startedBy
  if (isAppend(write.changes)) return undefined

  let before: Value | undefined
  for (const previous of store.writes.slice(-LOOK_BACK).reverse()) {
    if (previous.key < run.dispatch.key) break
    if (previous.outcome !== 'written') continue
    const lost = replacedResults.get(previous) ?? previous
    const newer = thunk ? newerThunkOf(lost, thunk) : newerRunOf(lost, run)
    if (!newer || isSetOffBy(newer.dispatch, run.dispatch)) continue
    before ??= applyPatch(store.value, patches.back)
    const replaced = replacedPath(write, previous, before, mayBuildOnLatest)
    const path = replaced ?? (mayBuildOnLatest ? undefined : refilledList(write, previous))
    if (!path || isSameQuestion(run, newer)) continue
    const isPossible = !replaced || write.cause?.how === 'inferred' || lost.cause?.how === 'inferred'
    replacedResults.set(write, lost)
    return { kind: 'stale-result', event: write, run, lost, newer, path, isPossible }
  }
  return undefined
}

/** A thunk that is a plain function has that for its payload, which tells nothing of its arguments. */
function isSameQuestion({ dispatch: { payload } }: Run, other: Run): boolean {
  const isFunction = isLeaf(payload) && payload.type === 'function'
  return !isFunction && contentOf(payload) === contentOf(other.dispatch.payload)
}

/** The run of the same handler, for a later dispatch, that made a write. */
function newerRunOf({ cause, time }: Write, older: Run): Run | undefined {
  if (!cause?.runs.every(({ handler }) => handler === older.handler)) return undefined
  const newer = cause.runs.filter(({ dispatch }) => dispatch.key > older.dispatch.key)
  if (!cause.isSingle)
    return newer.find((run) => run.duration !== undefined && run.time + run.duration - time < ENDED_WITHIN_MS)
  // What a run writes as it starts, such as a status, is no result: that is yet to come.
  return newer.find(({ status }) => cause.how !== 'exact' || status !== 'pending')
}

/** Where a value that `lost` wrote was still there `before`, and `write` replaced or removed it. */
function replacedPath(write: Write, lost: Write, before: Value, mayBuildOnLatest: boolean): Path | undefined {
  const replacements = write.changes.slice(0, MAX_CHANGES).filter((change) => {
    if (change.kind !== 'changed') return change.kind === 'removed'
    if (isFlag(change) || isTimestamp(change.after, write.time)) return false
    const { before: old, after } = change
    if (typeof old === 'number' && typeof after === 'number') {
      // A reducer may store its payload, and add to a total beside it.
      const mayBeTotal = mayBuildOnLatest || (thunkOf(write) !== undefined && !isInAction(write, after))
      return !mayBeTotal && Math.abs(after - old) !== 1
    }
    return !(mayBuildOnLatest && typeof old === 'string' && typeof after === 'string' && after.includes(old))
  })
  for (const change of lost.changes.slice(0, MAX_CHANGES)) {
    if (change.kind !== 'changed' && change.kind !== 'added') continue
    for (const { path } of replacements) {
      const covers = startsWith(change.path, path)
      if (!covers && !startsWith(path, change.path)) continue
      const present = valueAt(before, change.path)
      if (present !== undefined && contentOf(present) === contentOf(change.after))
        return withoutIndexes(covers ? path : change.path)
    }
  }
  return undefined
}

/** The list that `lost` changed and `write` added to, as when a wider search answers after a narrower one. */
function refilledList(write: Write, lost: Write): Path | undefined {
  const [first] = write.changes
  if (first?.kind !== 'added' || first.path.at(-1)?.into !== 'array') return undefined
  const list = first.path.slice(0, -1)
  const isInList = ({ path }: Change): boolean => startsWith(path, list) || startsWith(list, path)
  const start = Number(first.path.at(-1)?.key)
  const isOneBlock = write.changes
    .filter(isInList)
    .every(({ path }, index) => path.at(-1)?.key === start + index)
  const hasShrunk = lost.changes.some(({ kind }) => kind === 'removed')
  return lost.changes.some(isInList) && (hasShrunk || !isOneBlock) ? list : undefined
}

/** It adds one entry and removes none. What else it sets, such as a total or the last item, belongs to that. */
function isAppend(changes: readonly Change[]): boolean {
  const added = changes.filter(({ kind }) => kind === 'added')
  const list = added[0]?.path.slice(0, -1)
  if (!list || added.length > 1) return false
  const isInList = ({ path }: Change): boolean => path.length > list.length && startsWith(path, list)
  return !changes.some(
    (change) => change.kind === 'removed' || (change.kind === 'changed' && isInList(change)),
  )
}

function isTimestamp(value: Value, now: number): boolean {
  const text = isLeaf(value) && value.type === 'date' ? value.text : value
  const time = typeof text === 'string' ? Date.parse(text) : text
  return typeof time === 'number' && Math.abs(time - now) < TIMESTAMP_MS
}

/** A list is named, and not the first of its items that differs. */
function withoutIndexes(path: Path): Path {
  return path.slice(0, path.findLastIndex(({ into }) => into !== 'array') + 1)
}
