import { useRef, useState } from 'react'
import { useClientLayoutEffect } from '../../react/use-client-layout-effect.ts'
import { useCommitEffect } from '../../react/use-commit-effect.ts'
import { ActionRegister } from '../action-register.ts'
import type { ActionRegisterConfig } from '../register-config.ts'
import { probeOf } from '../register-probe.ts'

/** A register that is destroyed when the calling component unmounts or stops using it. */
export function useOwnRegister(config: ActionRegisterConfig, isUsed: boolean): ActionRegister {
  const [register] = useState(() => new ActionRegister(config))
  const isDue = useRef(false)

  function destroyIfDue(): void {
    if (!isDue.current) return
    isDue.current = false
    register.destroy()
  }

  // Only an insertion effect knows a real unmount, but destroying runs the app's abort listeners, which may set
  // state. So it is left to the layout effect that follows, or to a microtask where a hidden tree has none.
  useCommitEffect(() => {
    if (!isUsed) return undefined
    isDue.current = false
    if (process.env.NODE_ENV !== 'production') probeOf(register)?.attach()
    return () => {
      isDue.current = true
      void Promise.resolve().then(destroyIfDue)
    }
  }, [register, isUsed])
  useClientLayoutEffect(() => destroyIfDue, [register, isUsed])
  return register
}
