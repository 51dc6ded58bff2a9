/** Whether every register logs, whatever its own `debug` says. */
export let isDebugEverywhere = false

/** Turns that on or off. */
export function setDebugEverywhere(isOn: boolean): void {
  isDebugEverywhere = isOn
}
