import type { ListenerList } from '../listener-list.ts'
import type { HandlerErrorListener } from './handlers/handler.ts'
import type { HandlerTable } from './handlers/handler-table.ts'
import type { ExecutionMode, RegisterSettings } from './register-config.ts'
import type { RegisterProbe } from './register-probe.ts'
import type { Statistics } from './statistics.ts'

/** The parts of a register that its dispatches use. The `ActionRegister` makes them, and none knows a dispatch. */
export interface RegisterState {
  /** `configure` changes this object in place, so that every part sees the change. */
  readonly settings: RegisterSettings
  readonly modes: Map<string, ExecutionMode>
  readonly table: HandlerTable
  readonly statistics: Statistics
  readonly errorListeners: ListenerList<Parameters<HandlerErrorListener>>
  /** Set in development only. */
  probe?: RegisterProbe
}

export function modeOf({ modes, settings }: RegisterState, action: string): ExecutionMode {
  return (modes.size > 0 && modes.get(action)) || settings.runMode
}

/** The start time of a dispatch that begins now, if it counts in the statistics. */
export function startTime({ settings, statistics }: RegisterState, handlerCount: number): number | undefined {
  return settings.isMeasured && handlerCount > 0 ? statistics.now() : undefined
}
