import { INSPECTION_KEY } from '../../bridge/protocol/panel-messages.ts'
import type { Inspector } from '../panel/host.ts'

/** The only code that the extension ever evaluates. No part of it comes from the page or the user. */
const EXPRESSION = `(() => {
  const key = Symbol.for('${INSPECTION_KEY}')
  const target = window[key]?.deref()
  delete window[key]
  if (target) inspect(target)
  return Boolean(target)
})()`

/** The part of `devtools.inspectedWindow` that is needed. Only Chromium knows `frameURL`. */
interface InspectedWindow {
  eval(expression: string, options?: object): Promise<unknown>
}

/** Hands what the page has offered to the `inspect()` of DevTools. */
export function devtoolsInspector(inspected: InspectedWindow): Inspector {
  return async (frameURL) => {
    try {
      const answer = await (frameURL ? inspected.eval(EXPRESSION, { frameURL }) : inspected.eval(EXPRESSION))
      // The polyfill and Firefox give the result paired with an error; Chromium's own promise gives it bare.
      return [answer].flat()[0] === true
    } catch {
      return false
    }
  }
}
