import { type DependencyList, useInsertionEffect, useMemo, useRef } from 'react'
import { currentComponentName } from '../../react/component-name.ts'
import { useClientLayoutEffect } from '../../react/use-client-layout-effect.ts'
import { useCommitEffect } from '../../react/use-commit-effect.ts'
import type { ActionRegister } from '../action-register.ts'
import type { ActionHandler } from '../dispatch/controller.ts'
import { checkHandler, type HandlerConfig } from '../handlers/handler-config.ts'
import { describeWrapper } from '../handlers/handler-source.ts'
import { nameAction } from '../labels.ts'

/**
 * Keeps a handler registered while the calling component is mounted. An insertion effect does it, because that
 * runs ahead of every other effect of the commit, and neither StrictMode nor Suspense undoes it. Gives the
 * configuration as it was at the latest registration.
 */
export function useHandler(
  register: ActionRegister,
  action: string,
  handler: ActionHandler,
  configOrPriority: HandlerConfig | number = {},
  deps: DependencyList = [],
): HandlerConfig {
  const config = typeof configOrPriority === 'number' ? { priority: configOrPriority } : configOrPriority
  if (process.env.NODE_ENV !== 'production')
    checkHandler(nameAction(register.getName(), action), handler, config)

  const component = process.env.NODE_ENV !== 'production' ? currentComponentName() : undefined
  const latest = useRef({ handler, config, component })
  const postponed = useRef<() => void>(undefined)
  const settings = fingerprint(config)
  const identity = [register, action, settings, config.signal, ...deps]

  useInsertionEffect(() => {
    latest.current = { handler, config, component }
  })

  useCommitEffect(() => {
    const current = latest.current
    const callLatest: ActionHandler = (payload, controller) =>
      (0, latest.current.handler)(payload, controller)
    if (process.env.NODE_ENV !== 'production') {
      describeWrapper(callLatest, current.handler.name || current.component, () => latest.current.handler)
    }
    const condition: HandlerConfig['condition'] =
      current.config.condition && ((payload) => (latest.current.config.condition ?? (() => true))(payload))

    let unregister: (() => void) | undefined
    const add = (): void => {
      postponed.current = undefined
      unregister = register.register(action, callLatest, {
        ...current.config,
        condition,
        get metadata() {
          return latest.current.config.metadata
        },
        get metrics() {
          return latest.current.config.metrics
        },
      })
    }
    // The holder of the id may be leaving later in this same commit, as when a component moves.
    if (isIdTaken(register, action, current.config)) postponed.current = add
    else add()
    return () => {
      postponed.current = undefined
      unregister?.()
    }
  }, identity)

  useClientLayoutEffect(() => postponed.current?.(), identity)

  // oxlint-disable-next-line react/use-memo, react-hooks/exhaustive-deps -- The caller's deps are part of it.
  return useMemo(() => config, identity)
}

/** Equal for configurations that differ only in identity or in their functions and metadata, so all may be inline. */
function fingerprint(config: HandlerConfig): string {
  return JSON.stringify({ ...config, metadata: undefined, signal: undefined }, (_key, value: unknown) =>
    typeof value === 'function' ? true : typeof value === 'number' ? String(value) : value,
  )
}

function isIdTaken(
  register: ActionRegister,
  action: string,
  { id, replaceExisting }: HandlerConfig,
): boolean {
  return id !== undefined && !replaceExisting && register.getHandlers(action).some((other) => other.id === id)
}
