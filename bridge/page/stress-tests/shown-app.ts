import type { RegisterSubject, Subject } from '../../../runtime/observer/subjects.ts'
import { liveAppOf, numbered, pick, type LiveApp, type StressOptions } from '../../../stress/internal.ts'
import type { CommandOf } from '../../protocol/panel-messages.ts'
import { revive } from '../../values/revive.ts'
import type { Value } from '../../values/value.ts'
import type { ActionRecorder } from '../recorder/action-recorder.ts'
import type { StoreRecorder } from '../recorder/store-recorder.ts'

type Ticked = Exclude<CommandOf<'start-stress'>['source'], string>

/** The app as the panel shows it, so with no hidden twins, and with a name of its own for each register. */
export function shownApp(actions: ActionRecorder, stores: StoreRecorder, unrecorded: Subject[]): LiveApp {
  const arrived = liveAppOf(unrecorded)
  return {
    registers: named([...actions.all().map(({ register }) => register), ...arrived.registers]),
    stores: [...stores.all().map(({ store }) => store), ...arrived.stores],
  }
}

/** Generators for the actions that were ticked. Throws if one of them cannot be dispatched as asked. */
export function tickedActions(
  actions: ActionRecorder,
  ticked: Ticked,
): NonNullable<StressOptions['actions']> {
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
