import type { RegisterSubject, StoreSubject } from '../../../runtime/observer/subjects.ts'
import type { StressOptions } from '../../../stress/options.ts'
import { pick } from '../../../stress/random.ts'
import type { StoreValues } from '../../../stress/store-steps.ts'
import { liveAppOf, numbered, storeNames, type LiveApp } from '../../../stress/target.ts'
import type { CommandOf } from '../../protocol/panel-messages.ts'
import { revive } from '../../values/revive.ts'
import type { Value } from '../../values/value.ts'
import type { Recorder } from '../recorder/recorder.ts'

type Ticked = Exclude<CommandOf<'start-stress'>['source'], string>

/** The app as the panel shows it, so with no hidden twins, and with a name of its own for each register. */
export function shownApp({ actions, stores, mute }: Recorder): LiveApp {
  const arrived = liveAppOf(mute.arrivals())
  return {
    registers: named([...actions.all().map(({ register }) => register), ...arrived.registers]),
    stores: [...stores.all().map(({ store }) => store), ...arrived.stores],
  }
}

/** Each store under the name that a test knows it by. */
export function storesByName({ stores }: LiveApp): Map<string, StoreSubject> {
  const names = storeNames(stores)
  return new Map(stores.map((store, index) => [names[index] ?? store.name, store]))
}

/** The states in the page's history at which no dispatch was in flight, oldest first. */
export function statesSeen({ journal: { history }, stores }: Recorder): StoreValues[] {
  const present = stores.all()
  const names = storeNames(present.map(({ store }) => store))
  const nameOf = new Map(present.map(({ id }, index) => [id, names[index]]))
  const values = new Map<string, unknown>()
  const inFlight = new Set<number>()
  const states: StoreValues[] = []
  let isNew = true
  const note = (): void => {
    if (isNew && values.size > 0) states.push(Object.fromEntries(values))
    isNew = false
  }

  const since = Array.from({ length: history.end - history.start }, (_, at) => history.at(history.start + at))
  for (const entry of [...history.snapshotAt(history.start), ...since]) {
    if ((entry?.kind === 'dispatch' || entry?.kind === 'write') && inFlight.size === 0) note()
    if (entry?.kind === 'dispatch') inFlight.add(entry.id)
    if (entry?.kind === 'dispatch-end') inFlight.delete(entry.dispatch)
    if (entry?.kind !== 'store' && entry?.kind !== 'write') continue
    const name = nameOf.get(entry.kind === 'store' ? entry.id : entry.store)
    if (name === undefined) continue
    values.set(name, entry.held)
    isNew = true
  }
  note()
  return states
}

/** Gives a function that says whether any dispatch in the history is still in flight. */
export function watchFlights({ journal: { history } }: Recorder): () => boolean {
  const inFlight = new Set<number>()
  let position = history.start
  return () => {
    for (; position < history.end; position++) {
      const entry = history.at(position)
      if (entry?.kind === 'dispatch') inFlight.add(entry.id)
      if (entry?.kind === 'dispatch-end') inFlight.delete(entry.dispatch)
    }
    return inFlight.size > 0
  }
}

/** Generators for the actions that were ticked. Throws if one of them cannot be dispatched as asked. */
export function tickedActions({ actions }: Recorder, ticked: Ticked): NonNullable<StressOptions['actions']> {
  const all = actions.all()
  const registers = named(all.map(({ register }) => register))
  return Object.fromEntries(
    ticked.map(({ register: id, action, payloads }) => {
      const register = registers[all.findIndex((each) => each.id === id)]
      if (!register) throw new Error(`The context of "${action}" is no longer mounted.`)
      const owners = registers.filter((each) => each.handlers().some((facts) => facts.action === action))
      if (!owners.includes(register)) throw new Error(`"${action}" no longer has a handler.`)
      const choices = payloads.map((payload) => revivePayload(action, payload))
      const name = owners.length > 1 ? `${register.name}.${action}` : action
      return [name, (random: () => number) => pick(choices, random)]
    }),
  )
}

function named(registers: readonly RegisterSubject[]): RegisterSubject[] {
  const names = numbered(registers.map(({ name }) => name))
  return registers.map((register, index) => ({ ...register, name: names[index] ?? register.name }))
}

function revivePayload(action: string, payload: Value): unknown {
  try {
    return revive(payload)
  } catch (error) {
    throw new Error(`The payload of "${action}" cannot be sent again: ${(error as Error).message}.`, {
      cause: error,
    })
  }
}
