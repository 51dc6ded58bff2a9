// The marks by which Redux Toolkit's thunks and requests are known.
import type { RunOutcome } from '../../../runtime/observer/observer.ts'
import { isObject, type Action } from './shapes.ts'
import { OK, type StepFacts } from './step.ts'

const REQUEST = /\/execute(Query|Mutation)\/\w+$/
const HOUSEKEEPING =
  /^(.+)\/(?:(?:config|subscriptions|internalSubscriptions|invalidation)\/\w+|\w+\/remove(?:Query|Mutation)Result)$/
const SUBSCRIPTION = /\/(subscriptions|internalSubscriptions|executeQuery)\/\w+$/
const ABORTED: RunOutcome = { status: 'aborted', reason: undefined }

/** Where an action stands in the life of a `createAsyncThunk`. */
export function lifecycleOf(action: unknown): { readonly id: string; readonly isStart: boolean } | undefined {
  const { requestId, requestStatus } = fieldsOf(fieldsOf(action).meta)
  if (typeof requestId !== 'string' || typeof requestStatus !== 'string') return undefined
  return { id: requestId, isStart: requestStatus === 'pending' }
}

/** The row of the thunk or the request that a `pending` action starts. */
export function describeThunk({ type, meta }: Action): StepFacts {
  const { arg } = fieldsOf(meta)
  const { endpointName, originalArgs } = fieldsOf(arg)
  return REQUEST.test(type) && typeof endpointName === 'string'
    ? { worker: 'request', action: endpointName, payload: originalArgs }
    : { worker: 'thunk', action: type.replace(/\/pending$/, ''), payload: arg }
}

/** How the thunk ended. What it failed with is taken from `shown`, the sanitized action. */
export function outcomeOf(action: Action, shown: Action | undefined): RunOutcome {
  const { requestStatus, aborted, condition, rejectedWithValue } = fieldsOf(action.meta)
  if (requestStatus !== 'rejected') return OK
  if (aborted || condition) return ABORTED
  return { status: 'error', error: rejectedWithValue ? shown?.payload : errorOf(shown?.error) }
}

/** How a plain thunk ended that rejected. `fetch` and `unwrap()` reject also for work that was aborted or not needed. */
export function outcomeOfRejection(error: unknown): RunOutcome {
  const { name } = fieldsOf(error)
  return name === 'AbortError' || name === 'ConditionError' ? ABORTED : { status: 'error', error }
}

/** RTK Query's own upkeep, and the rejection of a thunk that was not needed. */
export function isHousekeeping({ type, meta }: Action, state: unknown): boolean {
  if (type.startsWith('__rtkq/') || (fieldsOf(meta).condition === true && type.endsWith('/rejected')))
    return true
  const path = HOUSEKEEPING.exec(type)?.[1]
  return path !== undefined && fieldsOf(fieldsOf(fieldsOf(state)[path]).config).reducerPath === path
}

/** Housekeeping that only follows from which components are mounted. */
export function isSubscription(action: Action, state: unknown): boolean {
  return SUBSCRIPTION.test(action.type) && isHousekeeping(action, state)
}

/** Who made a thunk. It goes by names of properties in the function's text, which a minifier keeps. */
export function makerOf(thunk: unknown): 'createAsyncThunk' | 'RTK Query' | 'app' {
  const text = Function.prototype.toString.call(thunk)
  if (text.includes('.idGenerator') && text.includes('fulfillWithValue')) return 'createAsyncThunk'
  return /\b(queryCacheKey|fixedCacheKey)\b/.test(text) && text.includes('endpointName') ? 'RTK Query' : 'app'
}

/** The toolkit turns an error into a plain object. As an error again, it shows where it was thrown. */
function errorOf(serialized: unknown): unknown {
  const { name = 'Error', message, stack, ...rest } = fieldsOf(serialized)
  if (typeof message !== 'string') return serialized
  const error = Object.defineProperties(new Error(message), {
    name: { value: name },
    stack: { value: stack },
  })
  return Object.assign(error, rest)
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return isObject(value) ? value : {}
}
