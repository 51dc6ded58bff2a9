import type { Command, CommandOf } from '../../protocol/panel-messages.ts'
import type { Source } from '../../protocol/places.ts'
import { MORE_LIMITS } from '../../values/limits.ts'
import { revive } from '../../values/revive.ts'
import type { Value } from '../../values/value.ts'
import type { Capture } from '../history/capture.ts'
import type { ActionRecorder } from '../recorder/action-recorder.ts'
import type { StoreRecorder } from '../recorder/store-recorder.ts'
import type { TimeMachine } from '../recorder/time-machine.ts'
import { replaceAt } from './replace-at.ts'

/** A loaded part of a value is kept for a while, because the handles inside it live only as long as it does. */
const KEPT_PARTS = 8

/** What a panel can make the page do. A command gives its answer, or throws an error for the user to read. */
export type Commands<Names extends Command['name'] = Command['name']> = {
  readonly [Name in Names]: (command: CommandOf<Name>) => Value | void | Promise<Source | void>
}

/** The commands that read or change the app's values. `checkWritable` throws while no change is allowed. */
export function valueCommands(
  capture: Capture,
  actions: ActionRecorder,
  stores: StoreRecorder,
  timeMachine: TimeMachine,
  checkWritable: () => void,
): Commands<'load' | 'dispatch' | 'edit' | 'subscribers'> {
  let keptParts: Value[] = []
  return {
    load({ handle, from }) {
      const source = capture.handles.find(handle)
      if (source === undefined) throw new Error('The page no longer holds this value.')
      const { value } = capture.value(source, MORE_LIMITS, { from })
      keptParts = [...keptParts.slice(1 - KEPT_PARTS), value]
      return value
    },
    dispatch({ register, action, payload }) {
      checkWritable()
      actions.dispatchFromPanel(register, action, revive(payload))
    },
    edit({ store: id, path, value }) {
      checkWritable()
      const store = stores.find(id)
      const edited = revive(value)
      timeMachine.interrupt('A value was edited')
      stores.edit(
        store,
        replaceAt(store.read(), path, edited, (key) => capture.value(key).value),
      )
    },
    subscribers({ store }) {
      const subscribers = stores.find(store).subscribers?.()
      if (!subscribers) throw new Error('These are not known for a store of another library.')
      return capture.value(subscribers).value
    },
  }
}
