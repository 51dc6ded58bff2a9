import { composeProviders, createActionContext, createStoreContext, useStoreValue } from 'actionscope'
import { type ReactNode, useState } from 'react'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'

const ESTIMATES = {
  Oslo: { text: 'Oslo, in 5 days', latency: 600 },
  Paris: { text: 'Paris, in 2 days', latency: 100 },
}
type City = keyof typeof ESTIMATES

const actions = createActionContext<{ chooseCity: City }>('Delivery')
const stores = createStoreContext<{ estimate: string }>('Delivery', { estimate: '' })
const providers = composeProviders(stores.Provider, actions.Provider)

/** The answer to an older question comes last, and wins. */
export function StaleResultCard(): ReactNode {
  return (
    <BugCard
      title="A stale result"
      symptom="You choose Paris, and get the date for Oslo."
      view="Problems"
      clue={
        <>
          The run for Oslo ends after the one for Paris, and overwrites its <code>estimate</code>.
        </>
      }
      providers={providers}
    >
      <Delivery />
    </BugCard>
  )
}

function Delivery(): ReactNode {
  const dispatch = actions.useActionDispatch()
  const estimate = stores.useStore('estimate')
  // The bug: it needs `cancelPrevious`, and to check its signal before it writes.
  actions.useActionHandler('chooseCity', async function loadEstimate(city) {
    const { text, latency } = ESTIMATES[city]
    await new Promise((resolve) => setTimeout(resolve, latency))
    estimate.setValue(text)
  })

  const shown = useStoreValue(estimate)
  const [isSettled, setSettled] = useState(false)
  async function chooseBoth(): Promise<void> {
    setSettled(false)
    await Promise.all([dispatch('chooseCity', 'Oslo'), dispatch('chooseCity', 'Paris')])
    setSettled(true)
  }

  return (
    <>
      <Reading label="Delivery">{shown || 'Not chosen'}</Reading>
      <div className="row">
        <button className="button primary" onClick={() => void chooseBoth()}>
          Choose Oslo, then Paris
        </button>
      </div>
      <Symptom>{isSettled && shown !== ESTIMATES.Paris.text && 'Paris was chosen last.'}</Symptom>
    </>
  )
}
