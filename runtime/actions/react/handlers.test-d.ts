import { ActionRegister, createActionContext, useActionHandler } from 'actionscope'
import { useCallback } from 'react'
import { expectTypeOf } from 'vitest'

const Users = createActionContext<{ rename: { name: string } }>('Users')

export function useMemoisedHandlers(): void {
  Users.useActionHandler(
    'rename',
    useCallback(async (payload, controller) => {
      expectTypeOf(payload).toEqualTypeOf<{ name: string }>()
      if (!payload.name) controller.abort('No name')
    }, []),
  )
  Users.useActionHandler(
    'rename',
    useCallback((payload, controller) => {
      controller.setResult(payload.name)
      return { isSaved: true }
    }, []),
  )
  Users.useActionHandler<'rename', number>('rename', (_, controller) => {
    // @ts-expect-error -- The result must be a number.
    controller.setResult('one')
  })
}

export function useUntypedHandlers(): void {
  new ActionRegister().register('rename', (payload: { name: string }) => payload.name)
  useActionHandler('wipe', () => {}, { condition: (payload) => (expectTypeOf(payload).toBeAny(), true) })
}
