import {
  type ActionHandler,
  type ActionPayloadMap,
  ActionRegister,
  createActionContext,
  useActionHandler,
} from '../index.ts'
import { expectTypeOf } from 'vitest'

interface Actions extends ActionPayloadMap {
  reset: void
  add: { sku: string; count: number }
  search: string | undefined
}

const actions = new ActionRegister<Actions>()
const shop = createActionContext<Actions>('Shop', { registry: { maxHandlers: 10 } })

void actions.dispatch('reset')
void actions.dispatch('reset', undefined, { signal: AbortSignal.abort() })
void actions.dispatch('search')
void actions.dispatch('add', { sku: 'mug', count: 1 })
void new ActionRegister().dispatch('anything', 1)
// @ts-expect-error The payload is missing.
void actions.dispatch('add')
// @ts-expect-error The payload is wrong.
void actions.dispatch('add', { sku: 'mug' })
// @ts-expect-error The payload is surplus.
void actions.dispatch('reset', 1)
// @ts-expect-error The action is unknown.
void actions.dispatchWithResult('remove')

actions.register(
  'add',
  (payload, controller) => {
    expectTypeOf(payload).toEqualTypeOf<Actions['add']>()
    expectTypeOf(controller.getPayload()).toEqualTypeOf<Actions['add']>()
    controller.setResult('any result')
    // @ts-expect-error The payload must keep its type.
    controller.modifyPayload(() => 1)
    return payload.count
  },
  { condition: ({ count }) => count > 0 },
)

const price: ActionHandler<Actions['add'], number> = async ({ count }) => count
actions.register('add', price)
// @ts-expect-error The handler is for another action.
actions.register('search', price)

void actions.dispatchWithResult<'reset', number>('reset').then(({ result }) => {
  expectTypeOf(result).toEqualTypeOf<number | undefined>()
})

void actions.dispatchWithResult<'reset', number>('reset', undefined, {
  result: { merger: (results) => results.reduce((sum, result) => sum + result) },
})
const generic = <R>(results: R[]): R => results[0] as R
void actions.dispatch('reset', undefined, { result: { strategy: 'custom', merger: generic } })
void actions.dispatch('reset', undefined, { filter: { custom: ({ id, blocking }) => blocking && id !== '' } })
void actions.executePipeline('search', 'mug', { abortOnError: false, metadata: { from: 'admin' } })
// @ts-expect-error The mode is unknown.
actions.setActionExecutionMode('add', 'serial')
// @ts-expect-error The strategy is unknown.
void actions.dispatch('reset', undefined, { result: { strategy: 'best' } })
// @ts-expect-error The payload is missing.
void actions.executePipeline('add')
// @ts-expect-error The payload is missing.
actions.createPipelineController('add')
// @ts-expect-error The action is unknown.
actions.getActionStats('remove')

const manual = actions.createPipelineController('add', { sku: 'mug', count: 1 })
expectTypeOf(manual.getPayload()).toEqualTypeOf<Actions['add']>()
void actions.executeWithController(manual)
expectTypeOf(actions.getRegistryInfo().registeredActions).toEqualTypeOf<(keyof Actions)[]>()
actions.register('add', price, { metrics: { customMetrics: { each: ({ count }, total) => total / count } } })

export function useTypedHooks(): void {
  useActionHandler(actions, 'add', ({ count }) => expectTypeOf(count).toBeNumber(), { priority: 1 }, [])
  useActionHandler('search', (query: string) => query.length, { retries: 1 })
  // @ts-expect-error The action is unknown.
  useActionHandler(actions, 'remove', () => {})
  shop.useActionHandler('search', (query) => expectTypeOf(query).toEqualTypeOf<string | undefined>(), 10)
  // @ts-expect-error The action is unknown.
  shop.useActionHandler('remove', () => {})
  // @ts-expect-error The payload is missing.
  void shop.useActionDispatch()('add')
  // @ts-expect-error The payload is wrong.
  void shop.useActionDispatchWithResult().dispatchWithResult('search', 1)
  expectTypeOf(shop.useActionRegister()).toEqualTypeOf<ActionRegister<Actions>>()
}
