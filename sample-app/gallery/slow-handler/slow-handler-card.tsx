import {
  composeProviders,
  createActionContext,
  createStoreContext,
  useActionLogger,
  useStoreValue,
} from 'actionscope'
import { type ReactNode, useState } from 'react'
import { formatCount } from '../../site/format.ts'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'
import { simulateDemand } from './simulate-demand.ts'

const LAST_WEEK = [12, 9, 14, 11, 18, 26, 22]

const actions = createActionContext<{ forecastSales: void }>('Forecast')
const stores = createStoreContext<{ forecast: number | null }>('Forecast', { forecast: null })
const providers = composeProviders(stores.Provider, actions.Provider)

/** One handler of three holds the main thread. */
export function SlowHandlerCard(): ReactNode {
  return (
    <BugCard
      title="A slow handler"
      symptom="The page freezes on each forecast. Watch the dot stop."
      view="Handlers"
      clue={
        <>
          Of the three handlers of <code>forecastSales</code>, <code>simulate-demand</code> takes nearly all
          the time. Problems names it too.
        </>
      }
      providers={providers}
    >
      <Forecast />
    </BugCard>
  )
}

function Forecast(): ReactNode {
  const dispatch = actions.useActionDispatch()
  const forecast = stores.useStore('forecast')
  const { logAction } = useActionLogger()

  actions.useActionHandler('forecastSales', () => forecast.setValue(null), {
    id: 'clear-forecast',
    priority: 30,
  })
  // The bug: this much work belongs in a worker.
  actions.useActionHandler('forecastSales', () => forecast.setValue(simulateDemand(LAST_WEEK, 300)), {
    id: 'simulate-demand',
    priority: 20,
  })
  actions.useActionHandler(
    'forecastSales',
    () => logAction('Forecast sales', { bags: forecast.getValue() }),
    {
      id: 'log-forecast',
      priority: 10,
    },
  )

  const bags = useStoreValue(forecast)
  const [frozenFor, setFrozenFor] = useState<number>()
  function run(): void {
    const start = performance.now()
    void dispatch('forecastSales')
    setFrozenFor(Math.round(performance.now() - start))
  }

  return (
    <>
      <Reading label="Next month">{bags === null ? 'No forecast' : formatCount(bags, 'bag')}</Reading>
      <div className="row">
        <button className="button primary" onClick={run}>
          Forecast sales
        </button>
        <div className="pulse" />
      </div>
      <Symptom>{frozenFor !== undefined && `The page froze for ${frozenFor} ms.`}</Symptom>
    </>
  )
}
