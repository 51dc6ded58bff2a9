import { formatPlace, placeOf, type UserInput } from '../bridge/protocol/places.ts'
import type { Handler, Register, Run, Skip, Stack } from './session/model.ts'

export function formatTime(time: number): string {
  // A gap has no time until an event follows it.
  if (time === 0) return '–'
  const date = new Date(time)
  const clock = [date.getHours(), date.getMinutes(), date.getSeconds()].map((part) =>
    String(part).padStart(2, '0'),
  )
  return `${clock.join(':')}.${String(date.getMilliseconds()).padStart(3, '0')}`
}

/** A duration, with no more digits than a browser's clock can measure. */
export function formatDuration(milliseconds: number | undefined): string {
  if (milliseconds === undefined) return '–'
  if (milliseconds < 0.05) return '<0.1 ms'
  if (milliseconds < 9.95) return `${milliseconds.toFixed(1)} ms`
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(2)} s`
}

const numbers = new Intl.NumberFormat('en-US')

export function formatCount(count: number): string {
  return numbers.format(count)
}

/** "1 event", "2 events". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`
}

/** A handler's run, by its action and its handler: "pay › charge". Another library's action has no handler to name. */
export function formatRun(turn: Run | Skip): string {
  const { action, register } = turn.dispatch
  return register.library === undefined ? `${action} › ${turnName(turn)}` : action
}

export function turnName({ handler, name }: Run | Skip): string {
  return handler?.label === undefined ? name : handlerName(handler)
}

/** For a sentence: a handler's id or its function's name. With neither, its place, such as "Cart.tsx:12". */
export function handlerName({ name, label = name, isUnnamed, stack }: Handler): string {
  return (isUnnamed ? fileAndLine(stack) : undefined) ?? label
}

/** Such as `click on button "Pay"`. The DOM's `input` event is called an edit, since its target is often an `input`. */
export function formatInput({ type, target }: UserInput): string {
  return type === 'input' ? `edit of ${target}` : `${type} on ${target}`
}

/** For a list, where the end may be cut off: "Cart.tsx:12 (useActionHandler in Cart)" if it has no name. */
export function handlerLabel({ name, label = name, isUnnamed, stack }: Handler): string {
  const place = isUnnamed ? fileAndLine(stack) : undefined
  return place ? `${place} (${label})` : label
}

/** A register's name. With none, where it was created. */
export function registerLabel({ name, isUnnamed, stack }: Register): string {
  return (isUnnamed ? fileAndLine(stack) : undefined) ?? name
}

/** Such as "Cart.tsx:12". */
export function fileAndLine(stack: Stack | undefined): string | undefined {
  const place = stack && placeOf(stack.frames)
  return place && formatPlace({ ...place, function: undefined })
}
