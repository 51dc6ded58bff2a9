import { type DependencyList, useInsertionEffect, useMemo, useRef, useState } from 'react'
import { noteCallSite } from '../../observer/call-sites.ts'
import { useCommitEffect } from '../../react/effects.ts'
import { currentComponentName } from '../../react/react-internals.ts'
import { useVisibility } from '../../react/use-visibility.ts'
import { nameAction } from '../action-names.ts'
import type { ActionRegister } from '../action-register.ts'
import type { ActionHandler } from '../handlers/handler.ts'
import { checkHandler, type HandlerConfig } from '../handlers/handler-config.ts'
import { describeWrapper, HOOK, nextOrder } from '../handlers/registration.ts'
import type { HookState, Visibility } from '../handlers/registration.ts'
import { probeOf } from '../register-probe.ts'

/**
 * Keeps a handler registered while the calling component is mounted, and on standby while `<Activity>` hides it.
 * An insertion effect does it, because that runs ahead of every other effect of the commit, and neither StrictMode
 * nor Suspense undoes it. Gives the configuration as it was at the latest registration.
 *
 * A handler that is registered or shown again keeps its place among those of its priority, or a guard would end up
 * behind what it guards. A catalogue has no guards, and there one that is registered again goes last.
 */
export function useHandler(
  register: ActionRegister,
  action: string,
  handler: ActionHandler,
  configOrPriority: HandlerConfig | number = {},
  deps: DependencyList = [],
  keepsOrder = true,
): HandlerConfig {
  const config = typeof configOrPriority === 'number' ? { priority: configOrPriority } : configOrPriority
  if (process.env.NODE_ENV !== 'production')
    checkHandler(nameAction(register.getName(), action), handler, config)

  const component = process.env.NODE_ENV !== 'production' ? currentComponentName() : undefined
  const latest = useRef({ handler, config })
  const [hook] = useState<HookState>({ visibility: 'hidden', order: 0, gate: {} })
  const identity = [register, action, fingerprint(config), config.signal, ...deps]

  useInsertionEffect(() => {
    latest.current = { handler, config }
  })

  useVisibility((visibility) => setVisibility(hook, visibility), identity)

  useCommitEffect(() => {
    const current = latest.current
    if (!keepsOrder) moveLast(hook)
    const callLatest: ActionHandler = (payload, controller) =>
      (0, latest.current.handler)(payload, controller)
    if (process.env.NODE_ENV !== 'production')
      describeWrapper(callLatest, current.handler.name || component, () => latest.current.handler)
    const condition: HandlerConfig['condition'] =
      current.config.condition && ((payload) => (latest.current.config.condition ?? (() => true))(payload))

    const own = {
      ...current.config,
      [HOOK]: hook,
      condition,
      get metadata() {
        return latest.current.config.metadata
      },
      get metrics() {
        return latest.current.config.metrics
      },
    }
    const unregister = register.register(action, callLatest, own)
    return process.env.NODE_ENV !== 'production'
      ? () => {
          probeOf(register)?.hookUnmounted(hook)
          unregister()
        }
      : unregister
  }, identity)

  /* oxlint-disable react/use-memo, react-hooks/exhaustive-deps -- The caller's deps are part of it. */
  return useMemo(() => {
    // Here, so that only a render that leads to a registration pays for it. A hot update is one.
    if (process.env.NODE_ENV !== 'production') noteCallSite(hook, component)
    return config
  }, identity)
}

/** Equal for configurations that differ only in identity or in their functions and metadata, so all may be inline. */
function fingerprint(config: HandlerConfig): string {
  return JSON.stringify({ ...config, metadata: undefined, signal: undefined }, (_key, value: unknown) =>
    typeof value === 'function' ? true : typeof value === 'number' ? String(value) : value,
  )
}

function moveLast(hook: HookState): void {
  hook.order = nextOrder()
}

function setVisibility(hook: HookState, visibility: Visibility): void {
  if (hook.visibility === 'hidden') {
    hook.shownAt = nextOrder()
    hook.order ||= hook.shownAt
  }
  hook.visibility = visibility
  hook.update?.()
}
