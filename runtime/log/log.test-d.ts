import { createLogMonitor, ErrorHandlers, EventBus, LogLevel } from 'actionscope/core'
import { expectTypeOf } from 'vitest'

const bus = new EventBus<{ 'cart:added': { id: number }; closed: void }>()
bus.emit('closed')
bus.scope('cart').on('added', (data) => expectTypeOf(data).toEqualTypeOf<{ id: number }>())
// @ts-expect-error -- The data is missing.
bus.emit('cart:added')
// @ts-expect-error -- The event is outside the scope.
bus.scope('cart').emit('closed')

new EventBus().scope('any').on('name', (data: string) => data)

const { addLog } = createLogMonitor()
// @ts-expect-error -- There is no such type.
addLog({ level: LogLevel.INFO, type: 'other', message: '' })
// @ts-expect-error -- A level is a number.
addLog({ level: 'INFO', type: 'system', message: '' })

// @ts-expect-error -- The message comes first.
ErrorHandlers.store(new Error('failed'))
