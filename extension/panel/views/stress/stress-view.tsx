import { useRef, useState, type ReactElement } from 'react'
import type { Command } from '../../../../bridge/protocol/panel-messages.ts'
import { Empty } from '../../components/layout/panes.tsx'
import { Split } from '../../components/layout/split.tsx'
import { useSession, useConnection } from '../../state/panel-context.ts'
import { ActionPicker } from './action-picker.tsx'
import { appActions } from './app-actions.ts'
import { FaultList } from './fault-list.tsx'
import { RunOptions } from './run-options.tsx'
import { ScenarioSummary } from './scenario-summary.tsx'
import { startCommand } from './start-command.ts'
import { StressReport } from './stress-report.tsx'
import { useStressPlan } from './use-stress-plan.ts'

/** What breaks under load, and the shortest sequence that breaks it. */
export function StressView(): ReactElement {
  const connection = useConnection()
  const actions = appActions(useSession())
  const [plan, updatePlan] = useStressPlan()
  const [startError, setStartError] = useState<string>()
  const form = useRef<HTMLFormElement>(null)
  const { scenarios, status, isBusy } = connection.stress
  if (connection.isRecording) {
    return (
      <Empty title="A recording cannot be stress tested">
        <p>A stress test runs in the page. Close the recording to return to the live app.</p>
      </Empty>
    )
  }
  if (actions.length === 0 && scenarios.length === 0 && !status) {
    return (
      <Empty title="No actions to test">
        <p>
          An action appears here once the app has registered a handler for it. The actions of Redux, zustand,
          Jotai and Valtio cannot be tested here.
        </p>
      </Empty>
    )
  }

  const scenario = scenarios.find(({ name }) => name === plan.scenario)
  const chosen = actions.filter(({ key }) => plan.chosen.includes(key))
  const onlyWrites = plan.type === 'state-changes' || plan.type === 'renders'
  const canStart = !isBusy && (scenario !== undefined || chosen.length > 0 || onlyWrites)
  const problem = startError ?? status?.error

  /** Resolves to whether the page took the command. */
  const send = async (command: () => Command): Promise<boolean> => {
    setStartError(undefined)
    try {
      await connection.command(command())
      return true
    } catch (error) {
      setStartError(error instanceof Error ? error.message : String(error))
      return false
    }
  }

  return (
    <form
      ref={form}
      className="stack"
      onSubmit={(event) => {
        event.preventDefault()
        if (canStart) void send(() => startCommand(plan, scenario?.name ?? chosen))
      }}
    >
      <div className="bar">
        <button type="submit" className="button primary" disabled={!canStart}>
          Start
        </button>
        <button
          type="button"
          className="button"
          disabled={!isBusy}
          onClick={() => void send(() => ({ name: 'stop-stress' }))}
        >
          Stop
        </button>
        {scenarios.length > 0 && (
          <select
            className="stress-source"
            aria-label="What to run"
            value={scenario?.name ?? ''}
            onChange={({ target }) =>
              updatePlan({
                scenario: target.value || undefined,
                type: undefined,
                failOnError: undefined,
                allowLostHandlers: undefined,
                numbers: {},
              })
            }
          >
            <option value="">Ticked actions</option>
            <optgroup label="Scenarios">
              {scenarios.map(({ name }) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </optgroup>
          </select>
        )}
        <span className="clip quiet">Real handlers will run, and send their requests.</span>
      </div>
      {problem !== undefined && (
        <p className="notice bad" role="alert">
          {problem}
        </p>
      )}
      <Split
        share={58}
        first={
          <div className="scroll">
            <RunOptions scenario={scenario} />
            {scenario ? (
              <ScenarioSummary scenario={scenario} />
            ) : (
              <ActionPicker actions={actions} onSubmit={() => form.current?.requestSubmit()} />
            )}
            <FaultList />
          </div>
        }
        second={<StressReport onReplay={() => send(() => ({ name: 'replay-stress' }))} />}
      />
    </form>
  )
}
