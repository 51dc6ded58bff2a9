import { createActionCatalog } from 'actionscope'
import { expectTypeOf } from 'vitest'

const { invokeAction, bindAction, useShortcuts, getDefaultShortcuts } = createActionCatalog({
  stop: { description: 'Stop', category: 'playback' },
  seek: { description: 'Seek', category: 'playback', defaultShortcuts: ['l'], args: { seconds: 'number' } },
})

void invokeAction('seek', { seconds: 2 })
void invokeAction('stop', undefined, { trigger: 'menu' })
bindAction('seek', (args) => expectTypeOf(args).toEqualTypeOf<{ seconds: number } | undefined>())
expectTypeOf(getDefaultShortcuts()).toEqualTypeOf<Record<string, 'stop' | 'seek'>>()

// @ts-expect-error -- There is no such action.
void invokeAction('rewind')
// @ts-expect-error -- The argument is a number.
void invokeAction('seek', { seconds: '2' })
// @ts-expect-error -- The action takes no arguments.
void invokeAction('stop', { seconds: 2 })
// @ts-expect-error -- There is no such action.
expectTypeOf(useShortcuts).toBeCallableWith({ rewind: ['r'] })

const widened = { seek: { description: 'Seek', category: 'playback', args: { seconds: 'number' } } }
createActionCatalog(widened).bindAction('seek', (args) =>
  expectTypeOf(args).toEqualTypeOf<{ seconds: unknown } | undefined>(),
)
