const ARRIVE = frameOf('arrive')
const DISPATCH = frameOf('dispatch')
const EARLIER_CALL = frameOf('enter|arrive')

/**
 * A thunk or a middleware has a `dispatch` that cannot be wrapped, so its action is first seen below the middleware.
 * This cuts that stack down to the call of `dispatch`. Otherwise the app's last middleware would be the author of all.
 */
export function withoutMiddleware(stack: string): string {
  const rows = stack.split('\n')
  const arrival = rows.findIndex((row) => ARRIVE.test(row))
  if (arrival < 0) return stack
  // Below `arrive` are the adapter's own `dispatch`, and those of the enhancers under the middleware.
  const middleware = rows.findIndex((row, index) => index > arrival + 1 && !DISPATCH.test(row))
  const call = rows.findIndex(
    (row, index) => index > middleware && (DISPATCH.test(row) || EARLIER_CALL.test(row)),
  )
  return middleware >= 0 && DISPATCH.test(rows[call] ?? '') ? ['', ...rows.slice(call)].join('\n') : stack
}

/** Matches a method's row in V8 and in Firefox. A minifier keeps the names of methods. */
function frameOf(names: string): RegExp {
  return new RegExp(String.raw`^ +at (\S+\.)?(${names}) |^([^@ ]*[./])?(${names})@`)
}
