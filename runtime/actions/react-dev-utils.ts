import type { ActionRegister, RegistryInfo } from './action-register.ts'
import { isDebugEverywhere, setDebugEverywhere } from './register-config.ts'
import type { RegistryStatistics } from './statistics.ts'

/** Debugging aids for all registers at once, those that Providers make included. It needs no React. */
export const ReactDevUtils = {
  /** Makes every register log as its `debug` option would. */
  enableDebugMode: (): void => setDebugEverywhere(true),
  disableDebugMode: (): void => setDebugEverywhere(false),
  isDebugMode: (): boolean => isDebugEverywhere,
  /** A register's `getStatistics()` and `getRegistryInfo()` in one. */
  getStats: <Actions extends object>(
    register: ActionRegister<Actions>,
  ): RegistryStatistics & { readonly registryInfo: RegistryInfo<Actions> } => ({
    ...register.getStatistics(),
    registryInfo: register.getRegistryInfo(),
  }),
}
