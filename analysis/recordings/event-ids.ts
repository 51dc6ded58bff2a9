import { InputError } from '../input-error.ts'
import { nearest } from '../nearest.ts'
import { effectsOf, isEventRow } from '../session/action-log.ts'
import type { ActionRow, Dispatch, Write } from '../session/model.ts'
import type { Moment } from '../stores/past-values.ts'
import type { OpenedRecording } from './open-recording.ts'

/** Which page load a moment is in, from 0. With no moment, the last. */
export function loadAt({ loads }: OpenedRecording, moment: Moment | undefined): number {
  return loads.findLastIndex(({ key }) => key < (moment?.key ?? Infinity))
}

/**
 * What a user calls a dispatch or a write: the page's own id, which stays the same when the page drops older events.
 * A reload starts those again, so `2:14` is 14 of the second page load. What stands for a gap has none.
 */
export function idOf(recording: OpenedRecording, event: Dispatch | Write): string | undefined {
  return event.id === undefined ? undefined : formatId(loadAt(recording, event), event.id)
}

function formatId(load: number, id: number): string {
  return load === 0 ? String(id) : `${load + 1}:${id}`
}

/** Every dispatch and write, in no order. */
export function eventsOf({ session, loads }: OpenedRecording): Set<Dispatch | Write> {
  const events = new Set<Dispatch | Write>()
  for (const row of session.actions.rows) {
    if (isEventRow(row)) events.add(row)
    for (const effect of eventsMadeBy(row)) events.add(effect)
  }
  for (const { present, gone } of loads)
    for (const { writes } of [...present, ...gone]) for (const write of writes) events.add(write)
  return events
}

/** Throws if there is no such event, and names the nearest. */
export function findEvent(recording: OpenedRecording, typed: string): Dispatch | Write {
  const [, load = '1', id] = /^#?(?:(\d{1,15}):)?(\d{1,15})$/.exec(typed.trim()) ?? []
  const events = [...eventsOf(recording)].filter((event) => event.id !== undefined)
  if (events.length === 0)
    throw new InputError(`There is no id "${typed}": the recording has no actions or writes.`)
  if (id === undefined) throw new InputError(`"${typed}" is not an id${hintByName(recording, typed)}.`)
  const distanceTo = (event: Dispatch | Write): number =>
    Math.abs(loadAt(recording, event) + 1 - Number(load)) * 2 ** 32 + Math.abs((event.id ?? 0) - Number(id))
  const closest = events.reduce((best, event) => (distanceTo(event) < distanceTo(best) ? event : best))
  if (distanceTo(closest) === 0) return closest
  throw new InputError(
    `No action or write has the id ${typed}; the nearest is ${idOf(recording, closest)} (${nameOf(closest)}).`,
  )
}

function hintByName(recording: OpenedRecording, typed: string): string {
  const dispatches = recording.session.actions.rows.filter((row) => row.kind === 'dispatch')
  const name = nearest(typed, new Set(dispatches.map(({ action }) => action)))
  const last = dispatches.findLast(({ action }) => action === name)
  return last ? `; the last ${name} has the id ${idOf(recording, last)}` : ', which is a number'
}

/** Such as "addItem" or "write to cart". */
export function nameOf(event: Dispatch | Write): string {
  return event.kind === 'dispatch' ? event.action : `write to ${event.store.name}`
}

/** The moment when a write was made, or when a dispatch and those that it made had done all their writes. */
export function momentAfter(event: Dispatch | Write): Moment {
  const reached = new Set([event])
  let key = event.key
  for (const next of reached) {
    key = Math.max(key, next.key)
    for (const effect of eventsMadeBy(next)) if (effect.cause?.isSingle) reached.add(effect)
  }
  return { key: key + 1 }
}

function eventsMadeBy(row: ActionRow): (Dispatch | Write)[] {
  if (row.kind !== 'dispatch') return []
  return effectsOf(row).filter((effect) => effect.kind === 'dispatch' || effect.kind === 'write')
}
