import type { Queue } from './dispatch/dispatch-queue.ts'
import type { ExecutionListener } from './dispatch/execution-report.ts'
import type { Gate } from './dispatch/gate.ts'
import type { Pipeline } from './dispatch/pipeline.ts'
import type { ExecutionMode } from './execution-mode.ts'
import type { HandlerErrorListener } from './handlers/error-listener.ts'
import type { Registration } from './handlers/registration.ts'
import type { RegisterSettings } from './register-config.ts'
import type { RegisterProbe } from './register-probe.ts'
import type { Tally } from './statistics.ts'

/** All that a register remembers. Each of its parts is a module of functions that work on this. */
export interface RegisterState {
  settings: RegisterSettings
  /** Set in development only. */
  probe?: RegisterProbe
  /** By action, in running order. A list is never changed, so a dispatch need not copy it. */
  readonly handlers: Map<string, readonly Registration[]>
  /** Those that are hidden, or wait for an id that another holds. */
  readonly standby: Set<Registration>
  /** How many dispatches it has had. */
  dispatches: number
  /** How many ids it has made up. */
  serial: number
  readonly modes: Map<string, ExecutionMode>
  readonly gates: Map<string, Gate>
  readonly tallies: Map<string, Tally>
  /** Held, because looking up the global costs a good part of what reading the time does. */
  readonly clock: { now(): number }
  readonly queue: Queue
  /** The dispatches that have outlived their `dispatch()` call and not yet settled. */
  readonly pending: Set<Pipeline>
  readonly errorListeners: Set<HandlerErrorListener>
  readonly executionListeners: Set<ExecutionListener>
}

/** The state of a register that is still empty. */
export function createRegisterState(settings: RegisterSettings): RegisterState {
  return {
    settings,
    handlers: new Map(),
    standby: new Set(),
    dispatches: 0,
    serial: 0,
    modes: new Map(),
    gates: new Map(),
    tallies: new Map(),
    clock: performance,
    queue: { running: new Set(), waiting: [], movedAt: -Infinity },
    pending: new Set(),
    errorListeners: new Set(),
    executionListeners: new Set(),
  }
}

/** The action's own mode, or else the register's. */
export function modeOf({ modes, settings }: RegisterState, action: string): ExecutionMode {
  return (modes.size > 0 && modes.get(action)) || settings.mode
}
