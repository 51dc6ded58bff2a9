import { useState, type ReactElement } from 'react'
import { STRESS_BOUNDS, type Command } from '../../../../bridge/protocol/panel-messages.ts'
import { preview } from '../../../../bridge/values/preview.ts'
import { UNDEFINED } from '../../../../bridge/values/value.ts'
import { Empty } from '../../components/empty.tsx'
import { Split } from '../../components/split.tsx'
import { usePanel, usePanelState, useSession, useSubscription } from '../../state/panel-context.ts'
import type { StressPlan } from '../../state/panel-state.ts'
import { appActions } from './app-actions.ts'
import { StressReport } from './stress-report.tsx'

/** What breaks under load: dispatches chosen actions in the page, many times over. */
export function StressView(): ReactElement {
  const { store } = usePanel()
  const subscription = useSubscription()
  const actions = appActions(useSession())
  const plan = usePanelState((state) => state.stressPlan)
  const [failure, setFailure] = useState<string>()
  if (actions.length === 0) {
    return (
      <Empty title="No actions to test">
        <p>An action appears here once the app has registered a handler for it.</p>
      </Empty>
    )
  }

  const isRunning = subscription.stress?.state === 'running'
  const chosen = actions.filter(({ key }) => plan.chosen.includes(key))
  const revise = (change: Partial<StressPlan>): void => store.setState({ stressPlan: { ...plan, ...change } })
  const send = (command: Command): void => {
    setFailure(undefined)
    subscription.command(command).catch((error: Error) => setFailure(error.message))
  }
  const start = (): void =>
    send({
      name: 'start-stress',
      actions: chosen.map(({ register, action, payload = UNDEFINED }) => ({
        register: register.id,
        action,
        payload,
      })),
      count: Number(plan.count),
      interval: Number(plan.interval),
    })

  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault()
        start()
      }}
    >
      <div className="bar">
        <button type="submit" className="button primary" disabled={isRunning || chosen.length === 0}>
          Start
        </button>
        <button
          type="button"
          className="button"
          disabled={!isRunning}
          onClick={() => send({ name: 'stop-stress' })}
        >
          Stop
        </button>
        <label>
          Count
          <input
            className="stress-number"
            type="number"
            required
            min={1}
            max={STRESS_BOUNDS.count}
            value={plan.count}
            onChange={(event) => revise({ count: event.target.value })}
          />
        </label>
        <label>
          Interval (ms)
          <input
            className="stress-number"
            type="number"
            required
            min={0}
            max={STRESS_BOUNDS.interval}
            value={plan.interval}
            onChange={(event) => revise({ interval: event.target.value })}
          />
        </label>
      </div>
      {failure !== undefined && (
        <p className="notice bad" role="alert">
          {failure}
        </p>
      )}
      <Split
        share={45}
        first={
          <fieldset className="scroll stress-actions" aria-label="Actions to dispatch">
            {actions.map(({ key, register, action, payload }) => (
              <label key={key}>
                <input
                  type="checkbox"
                  aria-label={action}
                  checked={plan.chosen.includes(key)}
                  onChange={({ target }) =>
                    revise({
                      chosen: target.checked
                        ? [...plan.chosen, key]
                        : plan.chosen.filter((other) => other !== key),
                    })
                  }
                />
                <span className="clip">{action}</span>
                <span className="clip quiet">{register.name}</span>
                <span className="clip mono quiet">
                  {payload === undefined ? 'never seen, so sent with no payload' : preview(payload, 60)}
                </span>
              </label>
            ))}
          </fieldset>
        }
        second={<StressReport status={subscription.stress} />}
      />
    </form>
  )
}
