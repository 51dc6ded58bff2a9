/** Shown in the debugger. The reason is passed as a value, so no text of the page becomes code. */
const SCRIPT = `// A breakpoint of the Actionscope panel: see "reason". Your code is further down the call stack.
debugger
//# sourceURL=actionscope-breakpoint.js`

/**
 * Pauses if DevTools is open. Chrome skips a `debugger` statement in a script on its ignore list, which has all of
 * `node_modules`, so the statement is made in a script of its own.
 */
export function pauseInDebugger(reason: string): void {
  try {
    // oxlint-disable-next-line no-new-func, typescript/no-implied-eval -- The code is the constant above.
    const pause = new Function('reason', SCRIPT) as (reason: string) => void
    pause(reason)
  } catch {
    // oxlint-disable-next-line no-debugger -- The page's content security policy allows no other way.
    debugger
  }
}
