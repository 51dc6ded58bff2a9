import { type ActionHandler, type ActionPayloadMap, ActionRegister, createActionContext } from '../index.ts'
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

export function useTypedHooks(): void {
  shop.useActionHandler('search', (query) => expectTypeOf(query).toEqualTypeOf<string | undefined>(), 10)
  // @ts-expect-error The action is unknown.
  shop.useActionHandler('remove', () => {})
  // @ts-expect-error The payload is missing.
  void shop.useActionDispatch()('add')
  // @ts-expect-error The payload is wrong.
  void shop.useActionDispatchWithResult().dispatchWithResult('search', 1)
  expectTypeOf(shop.useActionRegister()).toEqualTypeOf<ActionRegister<Actions>>()
}
