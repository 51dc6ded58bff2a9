import { InputError } from '../../analysis/input-error.ts'
import { findEvent, idOf, momentAfter, nameOf } from '../../analysis/recordings/event-ids.ts'
import { valueBefore } from '../../analysis/stores/past-values.ts'
import { namedStores } from '../../analysis/stores/store-names.ts'
import { findStorePath, type StorePath } from '../../analysis/stores/store-path.ts'
import { formatPath, valueAt } from '../../bridge/values/path.ts'
import { leftOut, ROOM } from '../output/limits.ts'
import { quiet, type Line } from '../output/print.ts'
import { valueData } from '../output/value-data.ts'
import { NO_LIMITS, shorten, valueLines } from '../output/value-lines.ts'
import type { Answer, Asked } from '../question.ts'

export function answerState({ recording, operand, flags, command }: Asked): Answer {
  const event = flags.at === undefined ? undefined : findEvent(recording, flags.at)
  const moment = event && momentAfter(event)
  const stores = namedStores(recording, moment)
  const parts: StorePath[] =
    operand === undefined
      ? stores
          .filter(({ isGone, store }) => !isGone || (moment && store.writes.length > 0))
          .map((named) => ({ ...named, path: [] }))
      : [findStorePath(stores, operand, moment)]
  const values = parts.map(({ store, name, path: steps, removedBy, isGone }) => {
    const [path, value] = [formatPath(steps, name), valueAt(valueBefore(store, moment), steps)]
    if (value !== undefined) return { path, value, isGone }
    const by = removedBy && idOf(recording, removedBy)
    throw new InputError(`${path} is no longer there${by ? `: write ${by} removed it` : ''}.`)
  })

  const lines = (): Line[] => {
    if (values.length === 0) return [['The recording has no stores.']]
    const listed = flags.all ? values : values.slice(0, ROOM)
    const fit = (room: number): ReturnType<typeof valueLines>[] =>
      listed.map(({ path, value, isGone }) =>
        valueLines(`${path}${isGone ? ' (now gone)' : ''}: `, value, room, flags.depth),
      )
    let shown = fit(flags.all ? Infinity : ROOM)
    // Small stores leave their share of the room to the large ones.
    for (const room of flags.all ? [] : [32, 20, 12, 8, 5, 3, 1])
      if (shown.reduce((sum, one) => sum + one.lines.length, 0) > ROOM) shown = fit(room)
    const [only] = values
    return [
      ...(event ? [[quiet(`After ${idOf(recording, event)} (${nameOf(event)}):`)]] : []),
      ...shown.flatMap((one) => one.lines),
      ...(listed.length < values.length ? [leftOut(values.length - listed.length, 'more stores')] : []),
      ...(shown.some(({ isShortened }) => isShortened)
        ? [[quiet('… parts in <> left out (a longer path, --depth <n>, --all)')]]
        : []),
      ...(only && operand !== undefined
        ? [[], ['Next: ', ...command('why', only.path, ...(flags.at ? ['--at', flags.at] : []))]]
        : []),
    ]
  }
  const limits = { ...NO_LIMITS, depth: flags.depth ?? Infinity }
  return {
    data: () => ({
      values: values.map(({ path, value }) => ({ path, value: valueData(shorten(value, limits)) })),
    }),
    lines,
  }
}
