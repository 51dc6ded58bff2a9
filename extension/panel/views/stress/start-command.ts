import type { CommandOf } from '../../../../bridge/protocol/panel-messages.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { readLiteral } from '../../components/values/literal-editor.tsx'
import type { StressPlan } from '../../state/stress-plan.ts'
import type { AppAction } from './app-actions.ts'

/** The command for what the form says. Throws an error for the user to read if a payload is missing or mistyped. */
export function startCommand(
  plan: StressPlan,
  source: string | readonly AppAction[],
): CommandOf<'start-stress'> {
  const numbers = Object.entries(plan.numbers).flatMap(([name, text]) =>
    text ? [[name, Number(text)] as const] : [],
  )
  return {
    name: 'start-stress',
    source:
      typeof source === 'string'
        ? source
        : source.map((each) => ({
            register: each.register.id,
            action: each.action,
            payloads: payloadsOf(each, plan.typed[each.key]),
          })),
    settings: {
      type: plan.type,
      failOnError: plan.failOnError,
      allowLostHandlers: plan.allowLostHandlers,
      ...Object.fromEntries(numbers),
    },
    faults: plan.faults.map(({ action, handler, delay, errorPercent }) => ({
      action,
      handler,
      delay: Number(delay),
      errorRate: Number(errorPercent) / 100,
    })),
  }
}

function payloadsOf({ action, payloads }: AppAction, typed: string | undefined): Value[] {
  if (typed === undefined && payloads.length > 0) return payloads
  if (!typed?.trim())
    throw new Error(`"${action}" needs a payload. Type one in, or undefined if it takes none.`)
  const { value, mistake } = readLiteral(typed)
  if (mistake) throw new Error(`The payload of "${action}" has a mistake: ${mistake.message}.`)
  return [value]
}
