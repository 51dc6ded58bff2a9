import { usageError } from '../errors.ts'
import type { Target, TargetRegister } from './target.ts'

/** Where a step's action goes. */
export interface Destination {
  readonly register: TargetRegister
  readonly action: string
}

/** Finds the register for `action` or `registerName.action`. Throws if there is none, or more than one. */
export function findDestination({ registers }: Target, name: string): Destination {
  const destinations = registers.flatMap((register) => {
    const actions = register.actions()
    const bare = name.startsWith(`${register.name}.`) ? name.slice(register.name.length + 1) : undefined
    const action = [name, bare].find((candidate) => candidate !== undefined && actions.includes(candidate))
    return action === undefined ? [] : [{ register, action }]
  })
  const [destination, other] = destinations
  if (!destination) {
    const known = [...new Set(registers.flatMap((register) => register.actions()))]
    throw usageError(
      `the action "${name}" has no handler. ${known.length > 0 ? `These do: ${known.slice(0, 20).join(', ')}.` : 'No action has.'}`,
    )
  }
  if (other) {
    const advice =
      other.register.name === destination.register.name
        ? 'Give them different names.'
        : `Call it "${destination.register.name}.${destination.action}" or "${other.register.name}.${other.action}".`
    throw usageError(`two registers handle "${name}". ${advice}`)
  }
  return destination
}
