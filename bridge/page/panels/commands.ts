import type { Command, CommandOf } from '../../protocol/panel-messages.ts'
import { revive } from '../../values/revive.ts'
import type { Value } from '../../values/value.ts'
import type { Recorder } from '../recorder/recorder.ts'
import type { StressRunner } from '../stress-tests/stress-runner.ts'
import type { Highlighter } from './highlighter.ts'
import { PieceLoader } from './piece-loader.ts'
import { replaceAt } from './replace-at.ts'
import { offerToInspector, printToConsole } from './reveal.ts'

/** All that a panel can make the page do. A command gives its answer, or throws an error for the user to read. */
export type Commands = { readonly [Name in Command['name']]: (command: CommandOf<Name>) => Value | void }

/** The commands of one panel. `onReturn` hears when the app leaves the past by itself. */
export function createCommands(
  recorder: Recorder,
  stress: StressRunner,
  highlighter: Highlighter,
  onReturn: (reason: string) => void,
): Commands {
  const pieces = new PieceLoader(recorder.journal.capture)
  const refuseDuringStress = (): void => {
    if (stress.isBusy) throw new Error('A stress test is running, and would undo this. Stop it first.')
  }
  return {
    load: ({ handle, from }) => pieces.load(handle, from),
    dispatch({ register, action, payload }) {
      refuseDuringStress()
      if (!recorder.actions.hasRegister(register))
        throw new Error(`The context of "${action}" is no longer mounted.`)
      void recorder.actions.dispatch(register, action, revive(payload), 'the panel')
    },
    edit({ store: id, path, value }) {
      refuseDuringStress()
      const { capture } = recorder.journal
      const store = recorder.stores.find(id)
      const edited = revive(value)
      recorder.timeMachine.interrupt('A value was edited')
      recorder.stores.edit(
        store,
        replaceAt(store.read(), path, edited, (key) => capture.value(key).value),
      )
    },
    travel({ before }) {
      if (before === undefined) return recorder.timeMachine.leave(onReturn)
      refuseDuringStress()
      recorder.timeMachine.visit(before, onReturn)
    },
    subscribers({ store }) {
      const subscribers = recorder.stores.find(store).subscribers?.()
      if (!subscribers) throw new Error('These are not known for a store of another library.')
      return recorder.journal.capture.value(subscribers).value
    },
    highlight: ({ ref }) =>
      ref === undefined ? highlighter.hide() : highlighter.show(() => recorder.refs.targetOf(ref)),
    offer: ({ subject }) => offerToInspector(recorder, subject),
    print: ({ subject }) => printToConsole(recorder, subject),
    'start-stress': (command) => stress.start(command),
    'stop-stress': () => stress.stop(),
    'replay-stress': () => stress.replay(),
  }
}

/** Carries out a command, and gives its answer. The name is passed apart so that the types can be matched. */
export function perform<Name extends Command['name']>(
  commands: Commands,
  name: Name,
  command: CommandOf<Name>,
): Value | undefined {
  const answer: Value | void = commands[name](command)
  return answer === undefined ? undefined : answer
}
