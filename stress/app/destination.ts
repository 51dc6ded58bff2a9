import { misuse } from '../errors.ts'
import type { Target, TargetRegister } from './target.ts'

/** Where a step's action goes. */
export interface Route {
  readonly register: TargetRegister
  readonly action: string
}

/** Finds the register for `action` or `registerName.action`. Throws if there is none, or more than one. */
export function findRoute({ registers }: Target, name: string): Route {
  const routes = registers.flatMap((register) => {
    const actions = register.actions()
    const bare = name.startsWith(`${register.name}.`) ? name.slice(register.name.length + 1) : undefined
    const action = [name, bare].find((candidate) => candidate !== undefined && actions.includes(candidate))
    return action === undefined ? [] : [{ register, action }]
  })
  const [route, rival] = routes
  if (!route) {
    const known = [...new Set(registers.flatMap((register) => register.actions()))]
    throw misuse(
      `the action "${name}" has no handler. ${known.length > 0 ? `These do: ${known.slice(0, 20).join(', ')}.` : 'No action has.'}`,
    )
  }
  if (rival) {
    const advice =
      rival.register.name === route.register.name
        ? 'Give them different names.'
        : `Call it "${route.register.name}.${route.action}" or "${rival.register.name}.${rival.action}".`
    throw misuse(`two registers handle "${name}". ${advice}`)
  }
  return route
}
